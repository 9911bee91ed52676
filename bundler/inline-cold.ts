// A top-level function costs about six variables for as long as the program runs. One that is
// called from a single place costs none if it is written out there, since its text stays in flash.
//
// Two tags in a function's comment keep it where it is:
// - @factory: its closures live on, and would each pay for the caller's scope too.
// - @apart: its caller is busy and mostly skips it, and Espruino reads even the code that it skips.
import type { AnyNode } from "acorn";
import MagicString from "magic-string";
import { analyse, callOf, tagsOf } from "./analysis.js";
import { usesOf } from "./globals.js";

/** Renames each local that hides an outer name, so that a function can be written out anywhere. */
export function unhideOuterNames(code: string): string {
  const { scopes, top } = analyse(code);
  const output = new MagicString(code);
  const outerNames = new Set([
    ...top.variables.map(({ name }) => name),
    ...scopes[0].through.map(({ identifier }) => identifier.name),
  ]);
  for (const local of scopes.slice(2).flatMap(({ variables }) => variables)) {
    if (!outerNames.has(local.name)) continue;
    for (const { end } of usesOf(local)) output.appendLeft(end, "$local");
  }
  return output.toString();
}

/** The code, with terser's mark on each call that it should inline. */
export function markColdCalls(code: string): string {
  const analysis = analyse(code);
  const output = new MagicString(code);
  for (const { defs, references } of analysis.top.variables) {
    if (defs[0].type !== "FunctionName" || references.length !== 1) continue;
    const { identifier, from } = references[0];
    const isTagged = tagsOf(defs[0].node as AnyNode, analysis).some((tag) =>
      ["factory", "apart"].includes(tag),
    );
    // The top level has no scope to pay for, and runs once.
    if (isTagged && from.variableScope !== analysis.top) continue;
    if (callOf(identifier, analysis)) output.appendLeft(identifier.start, "/*#__INLINE__*/");
  }
  return output.toString();
}
