// A top-level function costs about six variables for as long as the program runs. One that is
// called from a single place costs none if it is written out there, since its text stays in flash.
import { type AnyNode, parse } from "acorn";
import { simple } from "acorn-walk";
import { analyze } from "eslint-scope";
import MagicString from "magic-string";
import type { OutputChunk } from "rollup";
import { usesOf } from "./globals.js";

/** A factory's closures live on, and each scope around them would cost them more. */
const FACTORY = /^_?(add|attach|connect|create|watch)|(Bus|Profile)$/;

/** Espruino reads even the code that it skips, which the work per RDS group cannot afford. */
const HOT_FILE = /[/\\]src[/\\](rds[/\\](?!encode)|modes[/\\]fm-rds)/;

/** The chunk's code, with terser's mark on each call that it should inline. */
export function markColdCalls({ code, modules }: OutputChunk): string {
  const tree = parse(code, { ecmaVersion: 2020, sourceType: "module", ranges: true });
  const { scopes } = analyze(tree, { ecmaVersion: 2020, sourceType: "module" });
  const hot = Object.entries(modules)
    .flatMap(([id, module]) => (HOT_FILE.test(id) ? [module.code] : []))
    .join();
  const callees = new Set<AnyNode>();
  simple(tree, { CallExpression: ({ callee }) => callees.add(callee) });

  const output = new MagicString(code);
  // Terser inlines even where a local hides a name that the function uses, so none may.
  const outerNames = new Set([
    ...scopes[1].variables.map(({ name }) => name),
    ...scopes[0].through.map(({ identifier }) => identifier.name),
  ]);
  for (const local of scopes.slice(2).flatMap(({ variables }) => variables)) {
    if (!outerNames.has(local.name)) continue;
    for (const { end } of usesOf(local)) output.appendLeft(end, "$local");
  }
  for (const { name, defs, references } of scopes[1].variables) {
    if (defs[0].type !== "FunctionName" || references.length !== 1) continue;
    const { identifier } = references[0];
    if (!callees.has(identifier) || FACTORY.test(name) || hot.includes(`function ${name}(`))
      continue;
    output.appendLeft(identifier.start, "/*#__INLINE__*/");
  }
  return output.toString();
}
