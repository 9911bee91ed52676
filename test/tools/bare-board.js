/** The real interpreter with its console on loopback: real Storage and a real REPL, but no chip. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { scratchFolder } from "./support.js";

export const ESPRUINO = process.env.ESPRUINO && resolve(process.env.ESPRUINO);

/** `id` becomes `process.env.BOARD`, through a file that Espruino runs at every start and reset. */
export async function startBareBoard(id = "PICO_R1_3") {
  const folder = scratchFolder();
  const env = JSON.stringify({ BOARD: id, VERSION: "2v29", SERIAL: "0123-abcd" });
  // The timer keeps the Linux build from sleeping 50 ms over each line.
  const boot = JSON.stringify(`global.process={env:${env}};setInterval(function(){},5)`);
  spawnSync(ESPRUINO, ["-e", `require("Storage").write(".boot0",${boot})`], { cwd: folder });

  let child, client;
  function powerUp() {
    child = spawn(ESPRUINO, [], { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
    child.stdout.on("data", (data) => client?.write(data));
    child.stdin.on("error", () => {});
  }
  async function powerDown() {
    child.kill("SIGKILL");
    await once(child, "exit");
  }
  const server = createServer({ noDelay: true }, (socket) => {
    client = socket.on("error", () => {});
    socket.on("data", (data) => child.stdin.write(board.wire(data.toString("latin1")), "latin1"));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  powerUp();

  const board = {
    port: `tcp://127.0.0.1:${server.address().port}`,
    /** What reaches the board of the text that was sent. A test replaces it to do damage. */
    wire: (text) => text,
    unplug: () => client.destroy(),
    async powerCycle() {
      await powerDown();
      powerUp();
    },
    async stop() {
      client?.destroy();
      server.close();
      await powerDown();
    },
  };
  return board;
}
