// Deferring takes globals away and aliases add some, so the shortest names are given out afresh.
import { type Identifier, parse } from "acorn";
import { full } from "acorn-walk";
import MagicString from "magic-string";
import { GLOBAL_NAMES } from "../globals.js";

/** The same program, with `aliases` and all of `GLOBAL_NAMES` renamed: the commonest the shortest. */
export function withRankedGlobals(code: string, aliases: string[]): string {
  const uses = new Map([...GLOBAL_NAMES, ...aliases].map((name) => [name, [] as Identifier[]]));
  full(parse(code, { ecmaVersion: 5 }), (node) => {
    if (node.type === "Identifier") uses.get(node.name)?.push(node);
  });
  const ranked = [...uses.values()].sort((a, b) => b.length - a.length);
  if (ranked[GLOBAL_NAMES.length]?.length)
    throw new Error(`More than ${GLOBAL_NAMES.length} globals`);
  const output = new MagicString(code);
  ranked.forEach((places, rank) => {
    for (const { start, end } of places) output.overwrite(start, end, GLOBAL_NAMES[rank]);
  });
  return output.toString();
}
