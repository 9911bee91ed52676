/**
 * Runs the `espruino` package's port drivers, in a process of its own: the package replaces
 * globals, logs freely, reports a port that will not open as an uncaught exception, and leaves
 * Bluetooth handles that keep Node alive. Only its drivers are used. Its own `open` and upload go
 * to the network for board data, refuse ports that it has not listed, and cannot report failure.
 */
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import type { PortInfo, PortKind, Report, Request } from "./messages.js";

interface ListedPort {
  path: string;
  description?: string;
  usb?: [number, number];
  unimportant?: boolean;
}

interface Driver {
  name: string;
  maxWriteLength?: number;
  getPorts(done: (ports?: ListedPort[]) => void): void;
  open(
    path: string,
    opened: (success?: unknown) => void,
    received: (data: ArrayBuffer) => void,
    closed: () => void,
  ): void;
  write(data: string, done: () => void): void;
  close(): void;
}

declare const Espruino: { Config: { BAUD_RATE: number }; Core: { Serial: { devices: Driver[] } } };

const DRIVERS: Record<PortKind, string[]> = {
  serial: ["Node Serial"],
  socket: ["Node Socket"],
  // BlueZ first: on Linux it needs no special rights.
  bluetooth: ["Node-ble Bluetooth LE", "Noble Bluetooth LE"],
};
const SCAN_ROUNDS = 8;
const SCAN_ROUND_MS = 500;
/** macOS loses data in larger writes. */
const MAX_WRITE_BYTES = 256;
const XON = "\x11";
const XOFF = "\x13";
/** An XON can be lost, so a pause ends by itself. */
const MAX_PAUSE_MS = 10000;

const scannedBy = new Map<string, Driver>();
let driver: Driver | undefined;
let writes = Promise.resolve();
let pausedUntil = 0;
let lastComplaint = "";

function report(message: Report): void {
  if (process.connected) process.send?.(message);
}

function driversFor(kind: PortKind): Driver[] {
  const { devices } = Espruino.Core.Serial;
  const drivers = DRIVERS[kind].flatMap((name) => devices.filter((device) => device.name === name));
  if (drivers.length > 0) return drivers;
  throw new Error("the serialport package did not load. Reinstall with optional dependencies");
}

function describe({ path, description, usb, unimportant }: ListedPort, kind: PortKind): PortInfo {
  if (kind !== "serial" || unimportant) return { kind, path, description };
  // The package reads the hexadecimal USB IDs, 0483:5740, as if they were decimal.
  const isEspruino = ["483,5740", `${0x0483},${0x5740}`].includes(String(usb));
  return { kind, path, description, usb: isEspruino ? "espruino" : "adapter" };
}

async function list(kind: PortKind): Promise<PortInfo[]> {
  const found = new Map<string, PortInfo>();
  for (const scanner of driversFor(kind)) {
    for (let round = 0; round < (kind === "bluetooth" ? SCAN_ROUNDS : 1); round++) {
      if (round > 0) await sleep(SCAN_ROUND_MS);
      const ports = await new Promise<ListedPort[] | undefined>((done) => scanner.getPorts(done));
      for (const port of ports ?? []) {
        found.set(port.path, describe(port, kind));
        scannedBy.set(port.path, scanner);
      }
    }
    if (found.size > 0) break;
  }
  return [...found.values()];
}

function receive(buffer: ArrayBuffer): void {
  const data = Buffer.from(buffer).toString("latin1");
  const order = data.lastIndexOf(XOFF) - data.lastIndexOf(XON);
  if (order !== 0) pausedUntil = order > 0 ? Date.now() + MAX_PAUSE_MS : 0;
  report({ type: "data", data: data.replaceAll(XON, "").replaceAll(XOFF, "") });
}

function open({ kind, path }: PortInfo, baudRate: number): void {
  Espruino.Config.BAUD_RATE = baudRate;
  const chosen = scannedBy.get(path) ?? driversFor(kind)[0];
  const opened = (success: unknown): void => {
    if (success) driver = chosen;
    report(success ? { type: "opened" } : { type: "closed", reason: lastComplaint || "no answer" });
  };
  chosen.open(path, opened, receive, () => report({ type: "closed", reason: "it was closed" }));
}

async function write(data: string): Promise<void> {
  const step = driver?.maxWriteLength ?? MAX_WRITE_BYTES;
  for (let start = 0; start < data.length; start += step) {
    while (Date.now() < pausedUntil) await sleep(10);
    await new Promise<void>((done) => driver?.write(data.slice(start, start + step), done));
  }
}

async function handle(request: Request): Promise<void> {
  if (request.type === "list") report({ type: "ports", ports: await list(request.kind) });
  else if (request.type === "open") open(request.port, request.baudRate);
  else writes = writes.then(() => write(request.data));
}

// The socket driver tells of a failure only by logging it.
console.error = (label: unknown, detail: unknown) => {
  lastComplaint = String(label);
  if (label !== "RECEIVE ERROR:") return;
  report({ type: "closed", reason: JSON.parse(String(detail)).code ?? "a network error" });
};
createRequire(import.meta.url)("espruino").init(() => {});

process.on("uncaughtException", (error) => report({ type: "closed", reason: error.message }));
process.on("message", (request: Request) => void handle(request));
// Ctrl-C is the command's to handle; this process ends when the command lets go of it.
process.on("SIGINT", () => {});
process.on("disconnect", () => {
  // A Bluetooth connection that is not closed outlives the process.
  setTimeout(() => process.exit(), 200);
  driver?.close();
});
