/** The clock, the air and the boards on it, and the loop that runs them all. */
import { createContext, Script } from "node:vm";
import { Air } from "./air/air.js";
import type { VirtualBoard } from "./board/board.js";
import { InterpreterError, STALL_SECONDS } from "./board/interpreter.js";
import { Clock } from "./clock.js";

/** How much real time one guarded slice of the run aims to take, in ms. */
const SLICE_MS = 200;
const GUARD = new Script("work()");

export class World {
  readonly clock = new Clock();
  readonly air: Air;
  /** Boards take turns, so one that blocks holds up the others. */
  readonly boards: VirtualBoard[] = [];
  readonly #guard = createContext({ work: undefined });
  #isGuarded = false;

  /** Without `stations`, the air holds the built-in ones. */
  constructor(stations?: ConstructorParameters<typeof Air>[1]) {
    this.air = new Air(this.clock, stations);
  }

  /**
   * Runs until the virtual time `end`, or until `done`, and returns whether it was the latter.
   * With no end, it also returns when nothing is left that could happen.
   */
  runUntil(end: number, done: () => boolean = () => false): boolean {
    let finished = false;
    const slice = (): void => {
      const sliceEnd = performance.now() + SLICE_MS;
      for (let steps = 1; !finished && (steps % 64 || performance.now() < sliceEnd); steps++) {
        finished = done() || !this.#step(end);
      }
    };
    // The guard starts a thread each time, which a short run without the board's code can spare.
    while (!(finished = done()) && !this.#isBoardDue()) if (!this.#step(end)) return done();
    while (!finished) this.guarded(slice);
    return done();
  }

  close(): void {
    for (const board of this.boards) board.powerOff();
  }

  /**
   * Does `work`, and fails if that stalls: only a timeout of `vm` can end an endless loop in the
   * board's code. Many short runs are quicker within one such call, whose limit they then share.
   */
  guarded<Result>(work: () => Result): Result {
    if (this.#isGuarded) return work();
    this.#guard.work = work;
    this.#isGuarded = true;
    try {
      const options = { timeout: STALL_SECONDS * 1000, displayErrors: false };
      return GUARD.runInContext(this.#guard, options) as Result;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      throw new InterpreterError(
        `The board's code ran for ${STALL_SECONDS} s without yielding. Check it for an endless loop.`,
        { cause: error },
      );
    } finally {
      this.#isGuarded = false;
    }
  }

  #isBoardDue(): boolean {
    return this.clock.nextTime() > this.clock.now && this.boards.some(({ ready }) => ready);
  }

  #step(end: number): boolean {
    const { clock } = this;
    if (clock.now > end) return false;
    if (this.#isBoardDue()) {
      for (const board of this.boards) if (board.ready) board.turn();
      return true;
    }
    if (clock.nextTime() <= end) return clock.step();
    if (end < Infinity) clock.advanceTo(end);
    return false;
  }
}
