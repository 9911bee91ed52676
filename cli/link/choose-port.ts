/** Decides which port the board is on. */
import type { Board } from "../../boards/index.js";
import { BoardError, printable } from "./board-error.js";
import type { PortInfo, PortKind } from "./messages.js";

type Lister = (kind: PortKind) => Promise<PortInfo[]>;

const SERIAL_PATH = /[/\\]|^COM\d+$/i;

function askForOne(problem: string, ports: PortInfo[]): BoardError {
  const lines = ports.map(
    ({ path, description = "" }) => `  ${printable(`${path}  ${description}`)}`,
  );
  return new BoardError([`${problem} Choose one with --port:`, ...lines].join("\n"));
}

async function findBluetooth(wanted: string, list: Lister): Promise<PortInfo> {
  const nearby = await list("bluetooth");
  const lower = wanted.toLowerCase();
  const matches = nearby.filter(
    ({ path, description = "" }) =>
      path.toLowerCase() === lower || description.toLowerCase().startsWith(lower),
  );
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) throw askForOne(`Several boards are called "${wanted}".`, matches);
  const problem = `"${wanted}" is not a serial port, and no Bluetooth board nearby has that name.`;
  throw nearby.length > 0 ? askForOne(problem, nearby) : new BoardError(problem);
}

async function discover(board: Board, list: Lister): Promise<PortInfo> {
  const serial = await list("serial");
  const usb = board.family === "stm32" ? "espruino" : "adapter";
  const likely = serial.filter((port) => port.usb === usb);
  if (likely.length === 1) return likely[0];
  if (likely.length > 1) throw askForOne("There are several ports.", likely);
  // A board that is merely within radio range may be a neighbour's, so it is never taken unasked.
  // A computer without Bluetooth finds nothing, like one with no board nearby.
  const nearby = board.family === "nrf52" ? await list("bluetooth").catch(() => []) : [];
  const others = [...nearby, ...serial.filter((port) => port.usb)];
  const problem = `Found no ${board.title} on USB.`;
  if (others.length > 0) throw askForOne(problem, others);
  throw new BoardError(`${problem} Check that its cable carries data, or give --port.`);
}

export async function choosePort(
  board: Board,
  wanted: string | undefined,
  list: Lister,
): Promise<PortInfo> {
  if (!wanted) return discover(board, list);
  if (wanted.startsWith("tcp://")) return { kind: "socket", path: wanted };
  if (SERIAL_PATH.test(wanted)) return { kind: "serial", path: wanted };
  if (/^[\w.-]+:\d{1,5}$/.test(wanted)) return { kind: "socket", path: `tcp://${wanted}` };
  return findBluetooth(wanted, list);
}
