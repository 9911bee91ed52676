// A call costs 500 bytes of stack and as much time as ten tokens. So a small function that only passes
// work on is replaced by its body: if it is called once, or if its comment has the tag @inline.
//
// Only bodies that declare nothing are expanded, unless the call is all that its caller does; and only
// with arguments that cannot change meanwhile.
import type { AnyNode, CallExpression, FunctionDeclaration } from "acorn";
import { full, recursive } from "acorn-walk";
import type { Scope, Variable } from "eslint-scope";
import MagicString from "magic-string";
import { type Analysis, analyse, callOf, isMemberChain, tagsOf } from "./analysis.js";

function contains(outer: AnyNode, test: (node: AnyNode) => boolean): boolean {
  let found = false;
  full(outer, (node) => (found ||= test(node as AnyNode)));
  return found;
}

/** What stands for a call: the returned expression, or for a call that is a statement, the block. */
function bodyFor({ body }: FunctionDeclaration, parent: AnyNode): AnyNode | undefined {
  const [only, ...others] = body.body;
  if (only?.type === "ReturnStatement" && others.length === 0) return only.argument ?? undefined;
  let returns = false;
  recursive(body, undefined, { Function: () => {}, ReturnStatement: () => void (returns = true) });
  return parent.type === "ExpressionStatement" && !returns ? body : undefined;
}

/** Whether a function within this scope has a variable of this name. */
function hides(scope: Scope, name: string): boolean {
  return scope.childScopes.some(
    (child) => child.variables.some((each) => each.name === name) || hides(child, name),
  );
}

/** Whether `argument` may be written at each use of `parameter`, in a body whose scope is `scope`. */
function canStandFor(
  argument: AnyNode,
  parameter: Variable,
  scope: Scope,
  isExpression: boolean,
  analysis: Analysis,
): boolean {
  const uses = parameter.references;
  if (uses.some((use) => use.isWrite())) return false;
  if (argument.type === "Literal") return typeof argument.value !== "string" || uses.length < 2;
  const isWholeBody =
    uses.length === 1 && analysis.parentOf(uses[0].identifier).type === "ReturnStatement";
  const isReadAtOnce = uses.every(({ from }) => from === scope);
  if (argument.type !== "Identifier")
    return (
      isExpression && isReadAtOnce && uses.length < 2 && (isMemberChain(argument) || isWholeBody)
    );
  const variable = analysis.variableOf(argument);
  const isFixed =
    (variable?.references.filter((use) => use.isWrite()).length ?? 0) <=
    (variable?.defs[0].type === "Variable" ? 1 : 0);
  return (isFixed || (isExpression && isReadAtOnce)) && !hides(scope, argument.name);
}

/** The function that does nothing but return what this call gives. */
function wrapperOf(call: AnyNode, { parentOf }: Analysis): AnyNode | undefined {
  const statement = parentOf(call);
  const block = parentOf(statement);
  const isAll =
    statement.type === "ReturnStatement" &&
    block.type === "BlockStatement" &&
    block.body.length === 1;
  return isAll && /^Function/.test(parentOf(block).type) ? parentOf(block) : undefined;
}

/** The callee's block, to stand in place of its wrapper's. */
function mergerOf(
  call: CallExpression,
  callee: FunctionDeclaration,
  wrapper: AnyNode,
  analysis: Analysis,
): string | undefined {
  const scope = analysis.scopeOf(callee);
  const names = call.arguments.map((argument) =>
    argument.type === "Identifier" ? argument.name : "",
  );
  const outer = analysis.scopeOf(wrapper).variables.filter(({ defs }) => defs.length > 0);
  const own = scope.variables.filter(({ defs }) => defs.length > 0);
  const parameters = own.slice(0, callee.params.length);
  const isTaken = (name: string): boolean =>
    names.includes(name) || outer.some((each) => each.name === name);
  if (
    names.length !== parameters.length ||
    new Set(names).size < names.length ||
    names.includes("")
  )
    return undefined;
  if (own.slice(parameters.length).some(({ name }) => isTaken(name))) return undefined;
  if (contains(callee, (node) => node === call || node.type === "ThisExpression")) return undefined;

  const text = new MagicString(analysis.code);
  for (const [index, parameter] of parameters.entries()) {
    const argument = call.arguments[index];
    // The wrapper has no further use for a parameter of its own, so that may change.
    const isSpare = outer.some(({ name }) => name === names[index]);
    if (
      isSpare
        ? hides(scope, names[index])
        : !canStandFor(argument, parameter, scope, false, analysis)
    )
      return undefined;
    for (const { identifier } of parameter.references)
      text.overwrite(identifier.start, identifier.end, names[index]);
  }
  return text.slice(callee.body.start, callee.body.end);
}

function expansionOf(
  call: CallExpression,
  callee: FunctionDeclaration,
  analysis: Analysis,
): string | undefined {
  const { code, parentOf, scopeOf } = analysis;
  const scope = scopeOf(callee);
  const body = bodyFor(callee, parentOf(call));
  const parameters = scope.variables.filter(({ defs }) => defs.length > 0);
  if (!body || parameters.some(({ defs }) => defs[0].type !== "Parameter")) return undefined;
  if (contains(callee, (node) => node === call || node.type === "ThisExpression")) return undefined;

  const text = new MagicString(code);
  const isExpression = body !== callee.body;
  for (const [index, parameter] of parameters.entries()) {
    const argument = call.arguments[index] as AnyNode | undefined;
    if (argument && !canStandFor(argument, parameter, scope, isExpression, analysis))
      return undefined;
    const value = argument ? code.slice(argument.start, argument.end) : "void 0";
    for (const { identifier } of parameter.references)
      text.overwrite(identifier.start, identifier.end, `(${value})`);
  }
  const expansion = text.slice(body.start, body.end);
  return isExpression ? `(${expansion})` : expansion;
}

/** The code must have no local that hides a top-level name. A function with one of `keptTags` stays. */
export function expandSmallFunctions(code: string, keptTags: string[]): string {
  const analysis = analyse(code);
  const output = new MagicString(code);
  const touched: AnyNode[] = [];
  const overlaps = (node: AnyNode): boolean =>
    touched.some(({ start, end }) => start < node.end && node.start < end);

  for (const { defs, references } of analysis.top.variables) {
    const callee = defs[0].node as AnyNode;
    if (callee.type !== "FunctionDeclaration" || references.length === 0) continue;
    const tags = tagsOf(callee, analysis);
    if (
      tags.some((tag) => keptTags.includes(tag)) ||
      (references.length > 1 && !tags.includes("inline"))
    )
      continue;
    // Its closures would pay for the caller's scope, unless that is the top level.
    if (tags.includes("factory") && references[0].from.variableScope !== analysis.top) continue;
    const expansions = references.map(({ identifier }) => {
      const call = callOf(identifier, analysis);
      if (!call) return undefined;
      const text = expansionOf(call, callee as FunctionDeclaration, analysis);
      if (text) return { place: text.startsWith("{") ? analysis.parentOf(call) : call, text };
      const wrapper = wrapperOf(call, analysis);
      const block = wrapper && mergerOf(call, callee as FunctionDeclaration, wrapper, analysis);
      return block && { place: analysis.parentOf(analysis.parentOf(call)), text: block };
    });
    if (overlaps(callee) || expansions.some((each) => each && overlaps(each.place))) continue;
    for (const each of expansions) {
      if (!each || overlaps(each.place)) continue;
      output.overwrite(each.place.start, each.place.end, each.text);
      touched.push(each.place);
    }
    if (!expansions.every((each) => each && touched.includes(each.place))) continue;
    output.remove(callee.start, callee.end);
    touched.push(callee);
  }
  return touched.length > 0 ? expandSmallFunctions(output.toString(), keptTags) : code;
}
