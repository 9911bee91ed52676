// A firmware's top-level names are globals, and not wrapped in a function. Espruino gives each
// closure a copy of its list of scopes unless there is only one, so a wrapper would cost about
// three variables for every closure in the program.
import { type AnyNode, type Identifier, parse } from "acorn";
import { analyze, type Variable } from "eslint-scope";
import MagicString from "magic-string";

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

/** Two characters, of a kind that people at the REPL are unlikely to assign to. */
const NAMES = ["$", "_"].flatMap((sign) => [...LETTERS].map((letter) => sign + letter));

/** Every place that names this variable. */
export function usesOf({ identifiers, references }: Variable): Set<Identifier> {
  return new Set([...identifiers, ...references.map(({ identifier }) => identifier)]);
}

/** The functions that only the start-up can reach, directly or through one another. */
function startUpFunctions(variables: Variable[]): Variable[] {
  const found = new Map<AnyNode, Variable>();
  const functions = variables.filter(({ defs }) => defs[0].type === "FunctionName");
  for (let grown = true; grown;) {
    const before = found.size;
    for (const variable of functions) {
      const scopes = variable.references.map(({ from }) => from.variableScope);
      if (scopes.every((scope) => scope === variable.scope || found.has(scope.block as AnyNode))) {
        found.set(variable.defs[0].node, variable);
      }
    }
    grown = found.size > before;
  }
  return [...found.values()];
}

/** Renames the globals of a minified program, and frees those that are of no use once it has run. */
export function tidyGlobals(code: string): string {
  const tree = parse(code, { ecmaVersion: 5, ranges: true });
  const { scopes } = analyze(tree, { ecmaVersion: 5, nodejsScope: true, ignoreEval: true });
  const variables = scopes[1].variables.filter(({ defs }) => defs.length > 0);
  if (variables.length > NAMES.length) throw new Error(`More than ${NAMES.length} globals`);

  const output = new MagicString(code);
  const nameOf = (variable: Variable): string => NAMES[variables.indexOf(variable)];
  for (const variable of variables) {
    for (const { start, end } of usesOf(variable)) output.overwrite(start, end, nameOf(variable));
  }
  return `${output}${startUpFunctions(variables)
    .map((variable) => `${nameOf(variable)}=`)
    .join("")}0;`;
}
