import type { BoardDescription } from "./harness/types.js";
import type { Storage } from "./storage.js";

/** The board, as an interpreter sees it. */
export interface Host {
  description: BoardDescription;
  storage: Storage;
  fonts: readonly string[];
  /** Answers a call of the harness. Throws Thrown for the board's code to catch, or Halt. */
  call(name: string, args: unknown[]): unknown;
}

/** One life of the JavaScript on a board, from a start or reset to the next. */
export interface Interpreter {
  /** Runs one turn of the event loop: the callbacks that are due, then promises and `emit`. */
  turn(): void;
  /** The variables in use as last counted, without the harness's, where there is such a count. */
  readonly variables?: { used: number; blockBytes: number };
  stop(): void;
}

/** The interpreter could not be started, died, or never came back from the board's code. */
export class InterpreterError extends Error {}

/** How long, in real time, the board's code may run without letting the simulator go on. */
export const STALL_SECONDS = 20;
