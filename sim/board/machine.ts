import type { Board } from "../../boards/index.js";
import type { Clock } from "../clock.js";
import type { Pins } from "./pins.js";

/** What the parts of a virtual board share. */
export interface Machine {
  readonly profile: Board;
  readonly clock: Clock;
  readonly pins: Pins;
  /** Lets `ms` pass while the board's code waits. Throws Halt if the board goes down meanwhile. */
  spend(ms: number): void;
  /** The same for a transfer that fails, which does not count as time without yielding. */
  spendFailing(ms: number): void;
  /** Reports something that a real board would get wrong without an exception. */
  complain(message: string): void;
}

/** Functions that the board's code can call, by the name that the harness uses. */
export type Natives = Record<string, (...args: unknown[]) => unknown>;

/** Espruino numbers a new timer or watch one above the highest in use, so ids come round again. */
export function nextId(inUse: Map<number, unknown>): number {
  return Math.max(0, ...inUse.keys()) + 1;
}
