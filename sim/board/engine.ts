/** What runs a board's JavaScript, and the board as that sees it. */
import type { EventEmitter } from "node:events";
import type { BuiltInScreen } from "../peripherals/built-in-screen.js";
import type { Task } from "./harness/types.js";
import type { Interrupts } from "./interrupts.js";
import type { Machine } from "./machine.js";
import type { Ports } from "./ports.js";
import type { Watchdog } from "./watchdog.js";

export const PROGRAM_FILE = ".bootcde";

export type StartCause = "power" | "watchdog" | "reboot" | "reset" | "load";

/** How code that was evaluated ended. A board that goes down meanwhile gives an error. */
export type Outcome = { value: unknown } | { error: unknown };

export interface BoardEvents {
  start: [cause: StartCause];
  /** From the global `radio`, or an object given to `$sim.listen`. */
  event: [name: string, value: unknown];
  print: [text: string];
  uncaught: [message: string, stack: string];
  complaint: [message: string];
  echo: [on: boolean];
  /** Every byte from a console that is Espruino's own. */
  output: [bytes: string];
}

export interface EngineHost extends Machine, Pick<EventEmitter<BoardEvents>, "emit"> {
  readonly ports: Ports;
  readonly interrupts: Interrupts;
  readonly watchdog: Watchdog;
  readonly screen: BuiltInScreen | undefined;
  /** How fast the board's clock runs: 1.1 is 10% fast. */
  readonly clockRate: number;
  /** The time by the board's clock. */
  seconds: number;
  /** Asks for a turn of the event loop. */
  wake(): void;
  /** Comes before each call to the hardware, which may hang. */
  awaitHardware(): void;
  /** Says that the code has yielded. */
  endStretch(): void;
  /** The oldest code that was given to `evaluate` and has not begun to run. */
  takeTyped(): Task | undefined;
  settle(id: number, outcome: Outcome): void;
  /** Ends this engine's life. */
  restart(cause: StartCause): void;
  /** Says that the interpreter has started afresh, within this engine's life. */
  noteRestart(cause: StartCause): void;
}

/** One life of the JavaScript on a board. */
export interface Engine {
  readonly timers: { readonly count: number };
  readonly watches: { readonly count: number };
  /** Runs one turn of the event loop, and moves the clock on by the time that it takes. */
  turn(): void;
  /** A Bluetooth link has taken the console, and given it back. */
  endLink(): void;
  stop(): void;
}
