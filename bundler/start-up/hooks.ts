// An object with the tag @hooks is only a way for files to share variables, so each of its properties
// becomes one. A hook that the start sets for good becomes a function, which needs no test before a call.
import type {
  AnyNode,
  AssignmentExpression,
  Identifier,
  MemberExpression,
  ObjectExpression,
  VariableDeclarator,
} from "acorn";
import type { Variable } from "eslint-scope";
import type MagicString from "magic-string";
import type { Analysis } from "../analysis.js";
import { isMovable, variablesTagged } from "./order.js";

/** By the name of the property. */
function usesOf(object: Variable, { parentOf }: Analysis): Map<string, MemberExpression[]> {
  const uses = new Map<string, MemberExpression[]>();
  for (const { identifier } of object.references) {
    const parent = parentOf(identifier);
    if (parent.type === "VariableDeclarator" && parent.id === identifier) continue;
    if (parent.type !== "MemberExpression" || parent.computed)
      throw new Error(`${object.name} has the tag @hooks, so only its properties may be used`);
    const { name } = parent.property as Identifier;
    uses.set(name, [...(uses.get(name) ?? []), parent]);
  }
  return uses;
}

/** The assignment by which the start gives a hook its function, if nothing else ever sets it. */
function fixingOf(
  uses: AnyNode[],
  order: AnyNode[],
  analysis: Analysis,
): AssignmentExpression | undefined {
  const [write, ...others] = uses.flatMap((use) => {
    const parent = analysis.parentOf(use);
    return parent.type === "AssignmentExpression" && parent.left === use ? [parent] : [];
  });
  const isFixed =
    others.length === 0 &&
    order.includes(write) &&
    write.right.type !== "Literal" &&
    isMovable(write.right, analysis);
  return isFixed ? write : undefined;
}

function isTest(node: AnyNode, analysis: Analysis): boolean {
  const parent = analysis.parentOf(node);
  if (parent.type !== "LogicalExpression") return "test" in parent && parent.test === node;
  return parent.operator === "&&" && (parent.left === node || isTest(parent, analysis));
}

/** No local may hide a top-level name. */
export function foldHooks(analysis: Analysis, order: AnyNode[], output: MagicString): void {
  const text = ({ start, end }: AnyNode): string => output.slice(start, end);
  const hooks = variablesTagged("hooks", analysis).flatMap((object) => {
    const declarator = object.defs[0].node as VariableDeclarator;
    if ((declarator.init as ObjectExpression).properties.length > 0)
      throw new Error(`${object.name} has the tag @hooks, so it must begin empty`);
    const { start, end } = analysis.parentOf(declarator);
    output.overwrite(start, end, ";");
    return [...usesOf(object, analysis)].map(([property, uses]) => {
      const fixing = fixingOf(uses, order, analysis);
      const name =
        fixing?.right.type === "Identifier" ? fixing.right.name : `${object.name}$${property}`;
      for (const use of uses)
        output.overwrite(use.start, use.end, fixing && isTest(use, analysis) ? "true" : name);
      return { name, fixing, end };
    });
  });

  // Only now, since one hook's function may use another.
  for (const { name, fixing, end } of hooks) {
    if (!fixing) output.appendLeft(end, `var ${name};`);
    else if (fixing.right.type === "FunctionExpression")
      output.appendLeft(end, text(fixing.right).replace("function", `\nfunction ${name}`));
    if (fixing) output.overwrite(fixing.start, fixing.end, "0");
  }
}
