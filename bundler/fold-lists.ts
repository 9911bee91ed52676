// The firmware's parts add themselves to lists as it starts, and each `push` costs bytes and time. So
// what is added to a list with the tag @list is written into its declaration instead.
import type {
  AnyNode,
  ArrayExpression,
  CallExpression,
  FunctionDeclaration,
  Program,
  VariableDeclarator,
} from "acorn";
import type { Variable } from "eslint-scope";
import MagicString from "magic-string";
import { type Analysis, analyse, callOf, childrenOf, tagsOf } from "./analysis.js";

interface Addition {
  call: CallExpression;
  isInFront: boolean;
}

function mayReturn(node: AnyNode): boolean {
  if (node.type === "ReturnStatement") return true;
  return !node.type.startsWith("Function") && childrenOf(node).some(mayReturn);
}

/** The expressions that run exactly once as the program starts, in their order. */
function startUpOrder(body: AnyNode[], analysis: Analysis): AnyNode[] {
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

function additionsTo({ references }: Variable, analysis: Analysis): Addition[] {
  return references.flatMap(({ identifier }) => {
    const member = analysis.parentOf(identifier);
    const method = member.type === "MemberExpression" && member.property;
    const name = method && method.type === "Identifier" ? method.name : "";
    const call = /^(push|unshift)$/.test(name) && callOf(member, analysis);
    return call ? [{ call, isInFront: name === "unshift" }] : [];
  });
}

/** Whether it is the same value wherever it is written. */
function isMovable(node: AnyNode, { top, scopeOf, variableOf }: Analysis): boolean {
  if (node.type === "FunctionExpression")
    return scopeOf(node).through.every(({ resolved }) => !resolved || resolved.scope === top);
  const variable = variableOf(node);
  return (
    node.type === "Literal" || (variable?.scope === top && variable.defs[0].type === "FunctionName")
  );
}

function isList({ defs }: Variable, analysis: Analysis): boolean {
  const node = defs[0].node as AnyNode;
  return (
    node.type === "VariableDeclarator" && tagsOf(analysis.parentOf(node), analysis).includes("list")
  );
}

/** The additions that can be left out, in their order. The two ends of a list do not affect each other. */
function foldable(list: Variable, order: AnyNode[], analysis: Analysis): Addition[] {
  const all = additionsTo(list, analysis).sort(
    (a, b) => order.indexOf(a.call) - order.indexOf(b.call),
  );
  return [false, true].flatMap((isInFront) => {
    const additions = all.filter((addition) => addition.isInFront === isInFront);
    const end = additions.findIndex(
      ({ call }) => !call.arguments.every((value) => isMovable(value, analysis)),
    );
    return additions.slice(0, end < 0 ? undefined : end);
  });
}

export function foldLists(code: string): string {
  const analysis = analyse(code);
  const output = new MagicString(code);
  const text = ({ start, end }: AnyNode): string => code.slice(start, end);
  const { body } = analysis.top.block as Program;
  const order = startUpOrder(body, analysis);
  const lists = analysis.top.variables.filter(
    (variable) =>
      isList(variable, analysis) &&
      additionsTo(variable, analysis).every(({ call }) => order.includes(call)),
  );
  const calls = lists.flatMap((list) => additionsTo(list, analysis)).map(({ call }) => call);
  // The lists move down to here, where all that their functions use has been declared.
  const first = body.find((statement) =>
    startUpOrder([statement], analysis).some((run) => calls.includes(run as CallExpression)),
  );
  if (!first) return code;

  for (const list of lists) {
    const declarator = list.defs[0].node as VariableDeclarator;
    const declaration = analysis.parentOf(declarator);
    const elements = (declarator.init as ArrayExpression).elements.map((value) => text(value!));
    const folded = foldable(list, order, analysis);
    for (const { call, isInFront } of folded) {
      elements[isInFront ? "unshift" : "push"](...call.arguments.map(text));
      output.overwrite(call.start, call.end, "0");
    }
    const tags = tagsOf(declaration, analysis).map((tag) => `@${tag}`);
    output.overwrite(declaration.start, declaration.end, ";");
    const others = list.references.filter(
      ({ identifier: { start } }) =>
        start !== declarator.start && !folded.some(({ call }) => call.start === start),
    );
    // Text that is read in one place takes no variables if it stands there.
    if (others.length === 1 && elements.every((element) => /^["']/.test(element))) {
      output.overwrite(others[0].identifier.start, others[0].identifier.end, `[${elements}]`);
      continue;
    }
    output.appendLeft(first.start, `/** ${tags.join(" ")} */ var ${list.name} = [${elements}];`);
  }
  return output.toString();
}
