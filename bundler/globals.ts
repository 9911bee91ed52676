// A firmware's top-level names are globals, and not wrapped in a function. Espruino gives each
// closure a copy of its list of scopes unless there is only one, so a wrapper would cost about
// three variables for every closure in the program.
import type { AnyNode, Identifier } from "acorn";
import { simple } from "acorn-walk";
import type { Scope, Variable } from "eslint-scope";
import MagicString from "magic-string";
import { analyseScript } from "./analysis.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

/** Short names, of a kind that people at the REPL are unlikely to assign to. */
export const GLOBAL_NAMES = ["$", "_", "$$", "__"].flatMap((sign) =>
  [...LETTERS].map((letter) => sign + letter),
);

/** Every place that names this variable. */
export function usesOf({ identifiers, references }: Variable): Set<Identifier> {
  return new Set([...identifiers, ...references.map(({ identifier }) => identifier)]);
}

/** The functions that only the start-up names. One that it hands on may still run, and name others. */
function startUpFunctions(tree: AnyNode, variables: Variable[]): Variable[] {
  const calledAtOnce = new Set<AnyNode>();
  simple(tree, { CallExpression: ({ callee }) => calledAtOnce.add(callee) });
  const found = new Map<AnyNode, Variable>();
  const runsAtStartUp = ({ variableScope: { block, upper } }: Scope): boolean =>
    block === tree ||
    (found.has(block as AnyNode) && isOnlyCalled(found.get(block as AnyNode)!)) ||
    (calledAtOnce.has(block as AnyNode) && runsAtStartUp(upper!));

  const isOnlyCalled = ({ references }: Variable): boolean =>
    references.every(({ identifier }) => calledAtOnce.has(identifier));

  const functions = variables.filter(({ defs }) => defs[0].type === "FunctionName");
  for (let before = -1; found.size > before;) {
    before = found.size;
    for (const variable of functions) {
      if (variable.references.every(({ from }) => runsAtStartUp(from))) {
        found.set(variable.defs[0].node, variable);
      }
    }
  }
  return [...found.values()];
}

/** Renames the globals of a minified program, and frees those that are of no use once it has run. */
export function tidyGlobals(code: string): string {
  const { tree, top } = analyseScript(code);
  const variables = top.variables.filter(({ defs }) => defs.length > 0);
  if (variables.length > GLOBAL_NAMES.length)
    throw new Error(`More than ${GLOBAL_NAMES.length} globals`);

  const output = new MagicString(code);
  const byUse = variables.toSorted((a, b) => b.references.length - a.references.length);
  const nameOf = (variable: Variable): string => GLOBAL_NAMES[byUse.indexOf(variable)];
  for (const variable of variables) {
    for (const { start, end } of usesOf(variable)) output.overwrite(start, end, nameOf(variable));
  }
  return `${output}${startUpFunctions(tree, variables)
    .map((variable) => `${nameOf(variable)}=`)
    .join("")}0;`;
}
