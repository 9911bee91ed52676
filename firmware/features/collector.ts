// Collects garbage now and then, from an empty stack.
//
// Left to itself Espruino does so only once the heap is full. That is in the middle of some call, on
// top of its stack and its time, and by then live variables lie all over the heap, where a compaction
// of Storage may need a large free piece.
import { choreHooks, later, Place } from "../radio/chores.js";
import { radio } from "../radio/radio.js";

const enum Ms {
  Collect = 2000,
}

const enum Variables {
  /** Less garbage than this is not worth the 20 ms. */
  Garbage = 400,
}

/** The variables that are free for certain. */
let room = 0;
/** In use after the last collection. */
let leastUsed = 0;

function collect(): void {
  const { usage, free } = process.memory();
  leastUsed = usage;
  room = Math.max(free - Variables.Garbage, Variables.Garbage);
}

function look(): void {
  const { usage, free } = process.memory(false);
  room = Math.max(free - Variables.Garbage, Variables.Garbage);
  if (usage > leastUsed + Variables.Garbage) later(collect, Place.First);
}

function note(garbage: number): void {
  if ((room -= garbage) > 0) return;
  room = Infinity;
  later(look, Place.First);
}

/** For a board with variables to spare. It looks only after work that makes garbage, so an idle radio pays nothing. */
export function addCollector(): void {
  choreHooks._done = note;
  radio.on("progress", () => note(Variables.Garbage));
}

export function addEagerCollector(): void {
  setInterval(process.memory, Ms.Collect);
  // A few changes of a transmitter's settings leave enough garbage to fill a small board.
  if ("transmit" in radio) radio.on("transmit", process.memory as () => void);
}
