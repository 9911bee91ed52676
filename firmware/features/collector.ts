// Collects garbage now and then, in a turn of its own.
//
// Left to itself Espruino does so only once the heap is full. That is in the middle of some call, on
// top of its stack and its time, and by then live variables lie all over the heap, where a compaction
// of Storage may need a large free piece.
import { later } from "../radio/chores.js";

const enum Ms {
  Look = 4000,
  /** Where variables are few, a look is hardly quicker than a collection. */
  Collect = 2000,
}

const enum Variables {
  /** Less is not worth the 15 ms. */
  Garbage = 250,
}

/** After the last collection. */
let leastUsed = 0;

function look(): void {
  if (process.memory(false).usage > leastUsed + Variables.Garbage) leastUsed = process.memory().usage;
}

export function addCollector(): void {
  setInterval(later, Ms.Look, look);
}

export function addEagerCollector(): void {
  setInterval(process.memory, Ms.Collect);
}
