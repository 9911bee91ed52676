// Which function of the source each function of a built bundle is, for a profile.
import { relative } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { type AnyNode, type Function, parse } from "acorn";
import { fullAncestor } from "acorn-walk";
import MagicString from "magic-string";
import { type Plugin, rollup } from "rollup";
import { type BundleRequest, prepareForMinifier, rollupOptions, terserOptions } from "./bundle.js";
import { declareLate } from "./declare-late.js";
import { tidyGlobals } from "./globals.js";
import { packagePath } from "./paths.js";
import { deferFunctions } from "./stored/defer.js";
import { takeTags } from "./stored/tags.js";
import { substitute } from "./substitute.js";
import { minify } from "./terser.js";

export interface FoundFunction {
  node: Function;
  /** The nodes around it, outermost first. */
  ancestors: AnyNode[];
}

/** In the order in which they begin. */
export function functionsIn(code: string): FoundFunction[] {
  const found: FoundFunction[] = [];
  fullAncestor(parse(code, { ecmaVersion: 2020, locations: true }), (node, _state, path) => {
    if (/Function/.test(node.type))
      found.push({ node: node as Function, ancestors: path.slice(0, -1) as AnyNode[] });
  });
  return found.sort((a, b) => a.node.start - b.node.start);
}

/** A function without a name goes by what it is assigned to, or else by the function around it. */
function nameOf({ node, ancestors }: FoundFunction, code: string): string {
  const parent = ancestors.at(-1)!;
  const text = (part: AnyNode): string => code.slice(part.start, part.end);
  if (node.id) return node.id.name;
  if (parent.type === "Property") return text(parent.key);
  if (parent.type === "AssignmentExpression") return text(parent.left);
  if (parent.type === "VariableDeclarator") return text(parent.id);
  const outer = ancestors.findLastIndex(({ type }) => /^Function/.test(type));
  const role =
    parent.type === "CallExpression" ? `to ${text(parent.callee).split(".").at(-1)}` : "";
  if (outer < 0) return `callback ${role}`;
  return `${nameOf({ node: ancestors[outer] as Function, ancestors: ancestors.slice(0, outer) }, code)}: callback ${role}`;
}

/** Marks each function with its file, since the bundler moves functions about. */
const markFiles: Plugin = {
  name: "mark-files",
  renderChunk: (code, { modules }) =>
    Object.entries(modules).reduce((marked, [id, { code: part }]) => {
      if (!part) return marked;
      const file = relative(packagePath("build/board"), id).replace(/\.js$/, ".ts");
      return marked.replace(part, () =>
        part.replace(/function( [\w$]+)? ?\(/g, `$&/*in ${file}*/`),
      );
    }, code),
};

/** "file: function" for each of `functionsIn` the bundle as it is stored. It is built afresh, with a source map. */
export async function functionNames(request: BundleRequest): Promise<string[]> {
  const options = { ...rollupOptions(request), plugins: [substitute(request), markFiles] };
  const [chunk] = (await (await rollup(options)).generate(options.output)).output;
  const source = prepareForMinifier(chunk.code, request);
  const built = await minify(source, { ...terserOptions(request.kind, source), sourceMap: true });
  const map = new TraceMap(built.map as string);
  const originals = functionsIn(source);
  const minified = functionsIn(built.code!);
  const names = minified.map(({ node }) => {
    const { line, column } = originalPositionFor(map, node.loc!.start);
    const original = originals.findLast(
      ({ node: { loc } }) =>
        loc!.start.line < line! || (loc!.start.line === line && loc!.start.column <= column!),
    );
    const file = original && /^[^(]*\(\/\*in (.*?)\*/.exec(source.slice(original.node.start))?.[1];
    return file
      ? `${file}: ${nameOf(original, source).replaceAll("$local", "")}`
      : "the compiler's own";
  });
  if (request.kind === "module") return names;
  // A program's functions are moved afterwards, so each takes its number along.
  const numbered = new MagicString(built.code!);
  minified.forEach(({ node }, index) => numbered.appendLeft(node.body.start + 1, `/*#${index}*/`));
  const tagged = takeTags(tidyGlobals(declareLate(numbered.toString())));
  const { code } = request.thrift ? deferFunctions(tagged, request.thrift) : tagged;
  return functionsIn(code).map(({ node: { body } }) => {
    // A factory's maker stands before its number.
    const own = code
      .slice(body.start, body.end)
      .replace(/^\{function \w+\(\w+\)\{\w+=eval.*?\}/, "{");
    const index = /^\{\/\*#(\d+)\*\//.exec(own)?.[1];
    return index ? names[+index] : "making deferred functions";
  });
}
