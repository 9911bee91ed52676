// Collects garbage now and then, from an empty stack.
//
// Left to itself Espruino does so only once the heap is full. That is in the middle of some call, on
// top of its stack and its time, and by then live variables lie all over the heap, where a compaction
// of Storage may need a large free piece.
import { choreHooks, later } from "../radio/chores.js";

const enum Ms {
  Collect = 2000,
}

const enum Chores {
  /** A new station, which leaves the most garbage behind, brings more than this. */
  BetweenLooks = 6,
}

const enum Variables {
  /** Less is not worth the 15 ms. */
  Garbage = 400,
}

let choresDone = 0;
/** In use after the last collection. */
let leastUsed = 0;

function look(): void {
  if (process.memory(false).usage > leastUsed + Variables.Garbage)
    leastUsed = process.memory().usage;
}

/** For a board with variables to spare. Whatever makes garbage also makes chores, so an idle radio pays nothing. */
export function addCollector(): void {
  choreHooks._done = () => ++choresDone % Chores.BetweenLooks || later(look);
}

export function addEagerCollector(): void {
  setInterval(process.memory, Ms.Collect);
}
