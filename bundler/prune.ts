// Private properties are only ever named outright. So a whole program
// shows which hooks nothing fills, and which nothing calls; the minifier then drops the code around them.
import { type AnyNode, type MemberExpression, parse } from "acorn";
import { fullAncestor } from "acorn-walk";
import MagicString from "magic-string";
import { isMemberChain } from "./analysis.js";
import { piecesOf, remembering } from "./pieces.js";
import { PRIVATE } from "./private-names.js";

interface Cut {
  start: number;
  end: number;
  text: string;
  /** A write of `undefined`. */
  isClearing?: boolean;
}

interface Uses {
  reads: MemberExpression[];
  /** Each with the range to cut, so that at most its value is left. */
  writes: Cut[];
  /** Used in some other way, such as `+=` or `delete`. */
  isEntangled?: boolean;
}

const isUndefined = (node: AnyNode): boolean =>
  node.type === "Identifier" && node.name === "undefined";

const IS_PRIVATE = new RegExp(`^(${PRIVATE})$`);

/** By the name of each private property. */
function findUses(code: string): Map<string, Uses> {
  const found = new Map<string, Uses>();
  const usesOf = (name: string): Uses =>
    found.get(name) ?? found.set(name, { reads: [], writes: [] }).get(name)!;

  fullAncestor(parse(code, { ecmaVersion: 5 }), (node, _state, ancestors) => {
    const parent = ancestors.at(-2) as AnyNode;
    if (node.type === "Property") {
      const name = String(
        node.key.type === "Identifier" ? node.key.name : (node.key as { value?: unknown }).value,
      );
      const uses = usesOf(name);
      uses.writes.push({
        start: node.start,
        end: node.end + /^\s*,?/.exec(code.slice(node.end))![0].length,
        text: "",
      });
      if (
        node.value.type !== "FunctionExpression" &&
        node.value.type !== "Literal" &&
        !isMemberChain(node.value)
      )
        uses.isEntangled = true;
    }
    if (node.type !== "MemberExpression" || node.computed || node.property.type !== "Identifier")
      return;
    const uses = usesOf(node.property.name);
    const isTarget = parent.type === "AssignmentExpression" && parent.left === node;
    // A statement may not begin with a function or an object.
    const text = ancestors.at(-3)?.type === "ExpressionStatement" ? "0," : "";
    if (isTarget && parent.operator === "=")
      uses.writes.push({
        start: node.start,
        end: code.indexOf("=", node.end) + 1,
        text,
        isClearing: isUndefined(parent.right),
      });
    else uses.reads.push(node);
    const isChanged =
      parent.type === "UpdateExpression" ||
      (parent.type === "UnaryExpression" && parent.operator === "delete");
    if (!isMemberChain(node.object) || isChanged || (isTarget && parent.operator !== "="))
      uses.isEntangled = true;
  });
  return new Map([...found].filter(([name]) => IS_PRIVATE.test(name)));
}

const usesIn = remembering(findUses);

function withCuts(code: string, cuts: Cut[]): string {
  if (cuts.length === 0) return code;
  const output = new MagicString(code);
  let reached = 0;
  for (const { start, end, text } of cuts.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < reached) continue;
    output.overwrite(start, (reached = end), text);
  }
  return output.toString();
}

/** `shared` are the names that code outside the program uses. */
export function prunePrivates(code: string, shared: string[]): string {
  const pieces = piecesOf(code);
  const found = pieces.map(usesIn);
  const [read, written, kept] = [new Set<string>(), new Set<string>(), new Set(shared)];
  for (const [name, { reads, writes, isEntangled }] of found.flatMap((uses) => [...uses])) {
    if (reads.length > 0) read.add(name);
    if (writes.some(({ isClearing }) => !isClearing)) written.add(name);
    if (isEntangled) kept.add(name);
  }

  function cutsOf([name, { reads, writes }]: [string, Uses]): Cut[] {
    if (kept.has(name)) return [];
    if (!written.has(name) && read.has(name))
      return reads.map(({ start, end }) => ({ start, end, text: "(void 0)" }));
    return read.has(name) ? [] : writes;
  }
  const pruned = pieces
    .map((piece, index) => withCuts(piece, [...found[index]].flatMap(cutsOf)))
    .join("");
  // What was cut may have held the last use of another.
  return pruned === code ? code : prunePrivates(pruned, shared);
}
