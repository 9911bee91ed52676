// A rollup plugin that replaces certain imports by an expression at each place of use.
//
// - A value from a `*.inline.js` file becomes a literal. Inside a function body it then stays in
//   flash, and a constant condition lets the code behind it drop out.
// - An export of another Espruino module becomes `require("Name").member`, so that the module is
//   loaded only when the code that needs it runs.
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { AnyNode, Program } from "acorn";
import MagicString from "magic-string";
import type { Plugin } from "rollup";
import { type Analysis, analyse } from "./analysis.js";
import { BoardGlobal, literal } from "./literal.js";

export interface Substitutions {
  /** Values that replace those of `*.inline.js` files, by export name. */
  constants?: Record<string, unknown>;
  /** The Espruino module that offers each of these files' exports, by absolute path. */
  modules?: Map<string, string>;
}

/** Follows `.a.b` from a constant as far as plain objects go, so that only the leaf is written. */
function narrow(value: unknown, node: AnyNode, analysis: Analysis): [unknown, AnyNode] {
  const parent = analysis.parentOf(node);
  const isPlain = typeof value === "object" && value !== null && value.constructor === Object;
  if (!isPlain || parent.type !== "MemberExpression" || parent.object !== node)
    return [value, node];
  if (parent.computed || parent.property.type !== "Identifier") return [value, node];
  return narrow((value as Record<string, unknown>)[parent.property.name], parent, analysis);
}

function isCondition(node: AnyNode, { parentOf }: Analysis): boolean {
  const parent = parentOf(node);
  return "test" in parent && parent.test === node;
}

/** Their module is always loaded already, and their functions are called too often to spell out. */
function isBoundAtLoad(file: string): boolean {
  return ["errors.js", "timer.js"].includes(basename(file));
}

/** Stands in for a file, taking each export from the module that offers it under a private name. */
async function bindExports(file: string, module: string): Promise<string> {
  const names = Object.keys(await import(pathToFileURL(file).href));
  return names
    .map((name) => `export var ${name} = /*#__PURE__*/ require("${module}")._${name};`)
    .join("\n");
}

/** By its text, since a run makes many bundles of the same files. */
const analyses = new Map<string, Analysis>();

export function substitute({ constants = {}, modules = new Map() }: Substitutions): Plugin {
  return {
    name: "substitute",
    // Rollup's own search asks the file system about every import, and these always name their file.
    resolveId: (source, importer) =>
      importer && source.startsWith(".") ? resolve(dirname(importer), source) : null,
    load: (id) =>
      isBoundAtLoad(id) && modules.has(id)
        ? bindExports(id, modules.get(id)!)
        : readFileSync(id, "utf8"),
    async transform(code, id) {
      if (modules.size === 0 && !code.includes(".inline.js")) return null;
      const analysis = analyses.get(code) ?? analyse(code);
      analyses.set(code, analysis);
      const { block, variables } = analysis.top;
      const output = new MagicString(code);

      for (const statement of (block as Program).body) {
        if (statement.type !== "ImportDeclaration") continue;
        const file = resolve(dirname(id), String(statement.source.value));
        const module = isBoundAtLoad(file) ? undefined : modules.get(file);
        if (!module && !file.endsWith(".inline.js")) continue;
        const values: Record<string, unknown> = module
          ? {}
          : { ...(await import(pathToFileURL(file).href)), ...constants };

        for (const specifier of statement.specifiers) {
          if (specifier.type !== "ImportSpecifier" || specifier.imported.type !== "Identifier") {
            this.error(`${basename(id)} must import from ${basename(file)} by name`);
          }
          const name = specifier.imported.name;
          for (const { identifier } of variables.find(
            (variable) => variable.name === specifier.local.name,
          )!.references) {
            const [leaf, node] = narrow(values[name], identifier, analysis);
            const { start, end } = node;
            // The minifier cannot know that a pin is there.
            const value = leaf instanceof BoardGlobal && isCondition(node, analysis) ? true : leaf;
            output.overwrite(
              start,
              end,
              module ? `require("${module}").${name}` : `(${literal(value)})`,
            );
          }
        }
        output.remove(statement.start, statement.end);
      }
      return { code: output.toString(), map: null };
    },
  };
}

/** Gives a function of its own to each module that is loaded on demand from three places or more. */
export function shareRequires(code: string): string {
  const calls = code.match(/require\("Si47xx\w+"\)/g) ?? [];
  return [...new Set(calls)]
    .filter((call) => calls.filter((other) => other === call).length >= 3)
    .reduce(
      (shared, call, index) =>
        `${shared.replaceAll(call, () => `load$${index}()`)}\nfunction load$${index}() { return ${call}; }`,
      code,
    );
}
