// A top-level function costs about six variables for as long as the program runs. One that is
// called from a single place costs none if it is written out there, since its text stays in flash.
//
// Two tags in a function's comment keep it where it is:
// - @factory: its closures live on, and would each pay for the caller's scope too.
// - @apart: its caller is busy and mostly skips it, and Espruino reads even the code that it skips.
import { callOf } from "./analysis.js";
import { usesOf } from "./globals.js";
import { isAtTopLevel, Pieces } from "./pieces.js";

/** Renames each local that hides an outer name, so that a function can be written out anywhere. */
export function unhideOuterNames(code: string): string {
  const pieces = new Pieces(code);
  for (const piece of pieces.all) {
    for (const local of piece.scopes.slice(2).flatMap(({ variables }) => variables)) {
      if (!pieces.topNames.has(local.name) && !pieces.freeNames.has(local.name)) continue;
      for (const { end } of usesOf(local)) pieces.outputOf(piece).appendLeft(end, "$local");
    }
  }
  return pieces.toString();
}

/** The code, with terser's mark on each call that it should inline. */
export function markColdCalls(code: string): string {
  const pieces = new Pieces(code);
  for (const name of pieces.topNames.values()) {
    if (name.definition.type !== "FunctionName" || name.uses.length !== 1) continue;
    const [use] = name.uses;
    const isTagged = pieces.tagsOf(name).some((tag) => ["factory", "apart"].includes(tag));
    // The top level has no scope to pay for, and runs once.
    if (isTagged && !isAtTopLevel(use)) continue;
    const { identifier } = use.reference;
    if (callOf(identifier, use.piece))
      pieces.outputOf(use.piece).appendLeft(identifier.start, "/*#__INLINE__*/");
  }
  return pieces.toString();
}
