// Carries the tags of functions through the minifier, which drops comments but not calls.
import type { AnyNode, Function, Literal } from "acorn";
import { full } from "acorn-walk";
import type { Scope } from "eslint-scope";
import MagicString from "magic-string";
import { type Analysis, analyse, tagsOf } from "../analysis.js";

const MARK = "$TAG$";

/** `listed` is a function that was given to something with the tag @defers. */
export type Tag = "busy" | "factory" | "revives" | "listed";
const WRITTEN_TAGS: string[] = ["busy", "factory", "revives"];

export interface Tagged {
  code: string;
  /** By the place at which a function begins. */
  tags: Map<number, Tag>;
}

/** The comment of a function that is a value stands above its property or its statement. */
function ownTags(node: AnyNode, analysis: Analysis): string[] {
  if (node.type === "FunctionDeclaration") return tagsOf(node, analysis);
  const parent = analysis.parentOf(node);
  return /^(Property|AssignmentExpression)$/.test(parent.type) ? tagsOf(parent, analysis) : [];
}

/** What is passed to a function with the tag @defers, or put into a list with it. */
function listedValues(analysis: Analysis): (AnyNode | null)[] {
  const { top, parentOf } = analysis;
  return top.variables.flatMap(({ defs, references }) => {
    const node = defs[0].node as AnyNode;
    const tags = tagsOf(node.type === "VariableDeclarator" ? parentOf(node) : node, analysis);
    if (!tags.includes("defers")) return [];
    return references.flatMap(({ identifier }) => {
      const parent = parentOf(identifier);
      const isAdding =
        parent.type === "MemberExpression" &&
        parent.property.type === "Identifier" &&
        /^(push|unshift)$/.test(parent.property.name);
      const user = isAdding ? parentOf(parent) : parent;
      if (user.type === "VariableDeclarator" && user.init?.type === "ArrayExpression")
        return user.init.elements;
      return user.type === "CallExpression" ? user.arguments : [];
    });
  });
}

/** Before minifying: begins each function that has a tag with a call that says so. */
export function markTags(code: string): string {
  const analysis = analyse(code);
  const output = new MagicString(code);
  const listed = new Set(listedValues(analysis));
  for (const { block } of analysis.scopes.filter(({ type }: Scope) => type === "function")) {
    const node = block as Function & AnyNode;
    const tag = listed.has(node)
      ? "listed"
      : ownTags(node, analysis).find((each) => WRITTEN_TAGS.includes(each));
    if (tag) output.appendLeft(node.body.start + 1, `${MARK}("${tag}");`);
  }
  return output.toString();
}

export function isMark(node: AnyNode): boolean {
  if (node.type !== "ExpressionStatement" || node.expression.type !== "CallExpression")
    return false;
  const { callee } = node.expression;
  return callee.type === "Identifier" && callee.name === MARK;
}

/** After minifying: the code without those calls, and what they said. */
export function takeTags(marked: string): Tagged {
  const tags = new Map<number, Tag>();
  if (!marked.includes(MARK)) return { code: marked, tags };
  const { scopes, parentOf } = analyse(marked);
  const marks: AnyNode[] = [];
  full(
    scopes[0].block as AnyNode,
    (node) => isMark(node as AnyNode) && marks.push(node as AnyNode),
  );
  const output = new MagicString(marked);
  for (const mark of marks) {
    if (mark.type !== "ExpressionStatement" || mark.expression.type !== "CallExpression") continue;
    const { start } = parentOf(parentOf(mark));
    const removed = marks.reduce(
      (sum, other) => sum + (other.end <= start ? other.end - other.start : 0),
      0,
    );
    tags.set(start - removed, (mark.expression.arguments[0] as Literal).value as Tag);
    output.remove(mark.start, mark.end);
  }
  return { code: output.toString(), tags };
}
