/** Offers a simulated board's console on a TCP port of this computer. */
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { VirtualBoard } from "../../sim/board/board.js";
import { MAX_INPUT_BYTES, openConsole } from "../../sim/board/console.js";

const LOOPBACK = "127.0.0.1";
/** Output that a client has not read is dropped beyond this. */
const MAX_UNSENT_BYTES = 1 << 20;
const RETRY_MS = 50;
/** Any web page can make a browser send a request here, and its body must not be run as code. */
const HTTP_REQUEST = /^(GET|HEAD|POST|PUT|OPTIONS) \//;

export interface Listener {
  address: string;
  close(): void;
}

export async function listen(board: VirtualBoard, port: number): Promise<Listener> {
  let client: Socket | undefined;
  const boardConsole = openConsole(board, (bytes) => {
    if (client?.writable && client.writableLength < MAX_UNSENT_BYTES) client.write(bytes, "latin1");
  });

  function serve(socket: Socket): void {
    // A board has one console, and the newest client gets it.
    let first = true;
    const resumeWhenRead = (): void => {
      if (boardConsole.backlog < MAX_INPUT_BYTES) socket.resume();
      else setTimeout(resumeWhenRead, RETRY_MS).unref();
    };
    client?.destroy();
    client = socket.setNoDelay().setEncoding("latin1");
    socket.on("error", () => socket.destroy());
    socket.on("data", (bytes: string) => {
      if (first && HTTP_REQUEST.test(bytes)) return void socket.destroy();
      first = false;
      boardConsole.type(bytes);
      socket.pause();
      resumeWhenRead();
    });
  }

  const server = createServer(serve).listen(port, LOOPBACK);
  try {
    await once(server, "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(
      `Cannot listen on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : message}.`,
      { cause: error },
    );
  }
  return {
    address: `tcp://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    close() {
      client?.destroy();
      server.close();
    },
  };
}
