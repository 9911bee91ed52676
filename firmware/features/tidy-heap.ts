// For a board whose compaction of Storage needs a large piece of the heap, which a user's code may
// have scattered variables over.
//
// `E.defrag()` slides every variable down that has a gap below it, and searches the whole heap for
// each: many seconds. So the gaps are filled first, and only what lies within that piece is moved.
import { storeHooks } from "../radio/store.js";

const enum Variables {
  /** For the radio's own use until the compaction. */
  Margin = 400,
}

const enum Bytes {
  /** Of each variable of a string, those that are not text. */
  Links = 4,
}

function tidyHeap(): void {
  const { fileBytes } = require("Storage").getStats();
  const { free, blocksize } = process.memory();
  const gaps = Math.max(free - fileBytes / blocksize - Variables.Margin, 0);
  // The array takes the gaps that making the string leaves. As arguments, both live for just the call.
  E.defrag(" ".repeat(gaps * (blocksize - Bytes.Links)), [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
}

export function addTidyHeap(): void {
  storeHooks._tidyHeap = tidyHeap;
}
