// For a board whose compaction of Storage needs a large piece of the heap, which a user's code may
// have scattered variables over.
//
// `E.defrag()` slides every variable down that has a gap below it, and searches the whole heap for
// each: many seconds. So the gaps are filled first, and only what lies within that piece is moved.
import { storeHooks } from "../radio/store.js";
import { addEagerCollector } from "./collector.js";

const enum Variables {
  /** For the radio's own use until the compaction. */
  Margin = 400,
}

const enum Bytes {
  /** Of each variable of a string, those that are not text. */
  Links = 4,
  /** Espruino walks the whole string for each piece that it adds. */
  Piece = 200,
}

function tidyHeap(): void {
  const { fileBytes } = require("Storage").getStats();
  const { free, blocksize } = process.memory();
  const gaps = Math.max(free - fileBytes / blocksize - Variables.Margin, 0);
  const piece = "".padEnd(Bytes.Piece);
  const filler = "".padEnd(gaps * (blocksize - Bytes.Links), piece);
  // Even one gap costs a second. Making the string has left a few, which these elements take.
  // prettier-ignore
  E.defrag([
    filler, piece, piece, piece, piece, piece, piece, piece, piece, piece,
    piece, piece, piece, piece, piece, piece, piece, piece, piece, piece,
  ]);
}

export function addTidyHeap(): void {
  addEagerCollector();
  storeHooks._tidyHeap = tidyHeap;
}
