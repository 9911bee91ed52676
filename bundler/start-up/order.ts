// What a program does once as it starts, and which of its values could as well be written elsewhere.
import type { AnyNode, FunctionDeclaration } from "acorn";
import type { Variable } from "eslint-scope";
import { type Analysis, childrenOf, tagsOf } from "../analysis.js";

function mayReturn(node: AnyNode): boolean {
  if (node.type === "ReturnStatement") return true;
  return !node.type.startsWith("Function") && childrenOf(node).some(mayReturn);
}

/** The expressions that run exactly once as the program starts, in their order. */
export function startUpOrder(body: AnyNode[], analysis: Analysis): AnyNode[] {
  const exit = body.findIndex(mayReturn);
  return body.slice(0, exit < 0 ? undefined : exit).flatMap((statement) => {
    if (statement.type === "BlockStatement") return startUpOrder(statement.body, analysis);
    if (statement.type !== "ExpressionStatement") return [];
    const { expression } = statement;
    const called = expression.type === "CallExpression" && analysis.variableOf(expression.callee);
    if (!called || called.defs[0]?.type !== "FunctionName" || called.references.length > 1)
      return [expression];
    return startUpOrder((called.defs[0].node as FunctionDeclaration).body.body, analysis);
  });
}

/** Whether it is the same value wherever it is written. */
export function isMovable(node: AnyNode, { top, scopeOf, variableOf }: Analysis): boolean {
  if (node.type === "FunctionExpression")
    return scopeOf(node).through.every(({ resolved }) => !resolved || resolved.scope === top);
  const variable = variableOf(node);
  return (
    node.type === "Literal" || (variable?.scope === top && variable.defs[0].type === "FunctionName")
  );
}

/** The top-level variables with this tag. */
export function variablesTagged(tag: string, analysis: Analysis): Variable[] {
  return analysis.top.variables.filter(({ defs }) => {
    const node = defs[0].node as AnyNode;
    return (
      node.type === "VariableDeclarator" && tagsOf(analysis.parentOf(node), analysis).includes(tag)
    );
  });
}
