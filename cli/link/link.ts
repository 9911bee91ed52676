/** A byte stream to a board's console: serial, TCP or Bluetooth. */
import { fork } from "node:child_process";
import { EventEmitter } from "node:events";
import type { Command } from "commander";
import type { Board } from "../../boards/index.js";
import { BoardError } from "./board-error.js";
import { choosePort } from "./choose-port.js";
import type { PortInfo, Report, Request } from "./messages.js";

/** Data is a string of bytes. `closed` comes only when the other end goes. */
export interface Link extends EventEmitter<{ data: [string]; closed: [BoardError] }> {
  readonly name: string;
  write(data: string): void;
  close(): void;
}

export interface LinkFlags {
  port?: string;
  baud?: string;
}

const ANSWER_MS = 30000;

const ADVICE: [RegExp, string][] = [
  [/ECONNREFUSED/, "The connection was refused: nothing is listening there."],
  [/ENOTFOUND|EAI_AGAIN/, "There is no such host."],
  [/No such file|File not found/i, "There is no such port. Leave out --port to look for one."],
  [/Permission denied/i, "On Linux, join the group that owns the port, usually dialout."],
  [/busy|lock port|Access denied/i, "Close any other program that has it, such as the Web IDE."],
];

export function addLinkOptions(command: Command): Command {
  return command
    .option("--port <port>", "a serial port, tcp://HOST:PORT, or a Bluetooth name or address")
    .option("--baud <rate>", "of a serial port (default: the board's own)");
}

function readBaudRate(written: string): number {
  if (/^[1-9]\d{2,6}$/.test(written)) return Number(written);
  throw new BoardError("--baud takes a rate such as 9600 or 115200.");
}

export async function openLink(board: Board, flags: LinkFlags): Promise<Link> {
  const baudRate = flags.baud === undefined ? board.baudRate : readBaudRate(flags.baud);
  const child = fork(new URL("./port-process.js", import.meta.url), {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    execArgv: [],
  });
  let onReport: (report: Report) => void = () => {};
  child.on("message", (report: Report) => onReport(report));
  child.on("exit", () => onReport({ type: "closed", reason: "the port's driver stopped" }));
  const send = (request: Request): void => void child.send(request, () => {});

  function close(): void {
    onReport = () => {};
    if (child.connected) child.disconnect();
  }

  /** Resolves with the answer, or rejects with `failure` and its cause. */
  function ask(request: Request, failure: string): Promise<Report> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => onReport({ type: "closed", reason: "no answer" }), ANSWER_MS);
      onReport = (report) => {
        if (report.type === "data") return;
        clearTimeout(timer);
        if (report.type !== "closed") return resolve(report);
        const reason = report.reason.replace(/^Error:? /, "");
        const advice = ADVICE.find(([pattern]) => pattern.test(reason))?.[1] ?? "";
        reject(new BoardError(`${failure} (${reason}). ${advice}`.trim()));
      };
      send(request);
    });
  }

  let port: PortInfo;
  try {
    port = await choosePort(board, flags.port, async (kind) => {
      const answer = await ask({ type: "list", kind }, `Cannot list ${kind} ports`);
      return answer.type === "ports" ? answer.ports : [];
    });
    await ask({ type: "open", port, baudRate }, `Cannot open ${port.path}`);
  } catch (error) {
    close();
    throw error;
  }

  const link: Link = Object.assign(new EventEmitter<{ data: [string]; closed: [BoardError] }>(), {
    name: port.path,
    write: (data: string) => send({ type: "write", data }),
    close,
  });
  onReport = (report) => {
    if (report.type === "data") link.emit("data", report.data);
    if (report.type !== "closed") return;
    close();
    link.emit("closed", new BoardError(`Lost the connection to ${port.path} (${report.reason}).`));
  };
  return link;
}
