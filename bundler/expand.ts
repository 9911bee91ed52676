// A call costs 500 bytes of stack and as much time as ten tokens. So a small function that only passes
// work on is replaced by its body: if it is called once, or if its comment has the tag @inline.
//
// Only bodies that declare nothing are expanded, unless the call is all that its caller does; and only
// with arguments that cannot change meanwhile.
import type { AnyNode, CallExpression, FunctionDeclaration, Identifier } from "acorn";
import { full, recursive } from "acorn-walk";
import type { Scope, Variable } from "eslint-scope";
import MagicString from "magic-string";
import { type Analysis, callOf, isMemberChain } from "./analysis.js";
import { isAtTopLevel, Pieces } from "./pieces.js";

/** A call of a top-level function, with the piece in which each of the two stands. */
interface Site {
  call: CallExpression;
  callee: FunctionDeclaration;
  callPiece: Analysis;
  calleePiece: Analysis;
  pieces: Pieces;
}

interface Place {
  node: AnyNode;
  piece: Analysis;
}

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

/** Whether nothing but its declaration gives this variable a value. */
function isFixed(argument: Identifier, { callPiece, pieces }: Site): boolean {
  const local = callPiece.variableOf(argument);
  const top = pieces.topNames.get(argument.name);
  const [definition, references] =
    local && local.scope !== callPiece.top
      ? [local.defs[0], local.references]
      : [top?.definition, top?.uses.map(({ reference }) => reference) ?? []];
  const writes = references.filter((use) => use.isWrite()).length;
  return writes <= (definition?.type === "Variable" ? 1 : 0);
}

/** Whether `argument` may be written at each use of `parameter`, in a body whose scope is `scope`. */
function canStandFor(
  argument: AnyNode,
  parameter: Variable,
  scope: Scope,
  isExpression: boolean,
  site: Site,
): boolean {
  const uses = parameter.references;
  if (uses.some((use) => use.isWrite())) return false;
  if (argument.type === "Literal") return typeof argument.value !== "string" || uses.length < 2;
  const isWholeBody =
    uses.length === 1 && site.calleePiece.parentOf(uses[0].identifier).type === "ReturnStatement";
  const isReadAtOnce = uses.every(({ from }) => from === scope);
  if (argument.type !== "Identifier")
    return (
      isExpression && isReadAtOnce && uses.length < 2 && (isMemberChain(argument) || isWholeBody)
    );
  return (
    (isFixed(argument, site) || (isExpression && isReadAtOnce)) && !hides(scope, argument.name)
  );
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
function mergerOf(site: Site, wrapper: AnyNode): string | undefined {
  const { call, callee, callPiece, calleePiece } = site;
  const scope = calleePiece.scopeOf(callee);
  const names = call.arguments.map((argument) =>
    argument.type === "Identifier" ? argument.name : "",
  );
  const outer = callPiece.scopeOf(wrapper).variables.filter(({ defs }) => defs.length > 0);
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

  const text = new MagicString(calleePiece.code);
  for (const [index, parameter] of parameters.entries()) {
    const argument = call.arguments[index];
    // The wrapper has no further use for a parameter of its own, so that may change.
    const isSpare = outer.some(({ name }) => name === names[index]);
    if (
      isSpare ? hides(scope, names[index]) : !canStandFor(argument, parameter, scope, false, site)
    )
      return undefined;
    for (const { identifier } of parameter.references)
      text.overwrite(identifier.start, identifier.end, names[index]);
  }
  return text.slice(callee.body.start, callee.body.end);
}

function expansionOf(site: Site): string | undefined {
  const { call, callee, callPiece, calleePiece } = site;
  const scope = calleePiece.scopeOf(callee);
  const body = bodyFor(callee, callPiece.parentOf(call));
  const parameters = scope.variables.filter(({ defs }) => defs.length > 0);
  if (!body || parameters.some(({ defs }) => defs[0].type !== "Parameter")) return undefined;
  if (contains(callee, (node) => node === call || node.type === "ThisExpression")) return undefined;

  const text = new MagicString(calleePiece.code);
  const isExpression = body !== callee.body;
  for (const [index, parameter] of parameters.entries()) {
    const argument = call.arguments[index] as AnyNode | undefined;
    if (argument && !canStandFor(argument, parameter, scope, isExpression, site)) return undefined;
    const value = argument ? callPiece.code.slice(argument.start, argument.end) : "void 0";
    for (const { identifier } of parameter.references)
      text.overwrite(identifier.start, identifier.end, `(${value})`);
  }
  const expansion = text.slice(body.start, body.end);
  return isExpression ? `(${expansion})` : expansion;
}

/** The callee written out and called at once, less the parameters for which it can use its caller's variables. */
function nestingOf(site: Site): string | undefined {
  const { call, callee, callPiece, calleePiece } = site;
  const scope = calleePiece.scopeOf(callee);
  if (contains(callee, (node) => node === call)) return undefined;
  const text = new MagicString(calleePiece.code);
  const passed = callee.params
    .map((_, index) => index)
    .filter((index) => {
      const { name } = callee.params[index] as Identifier;
      const parameter = scope.variables.find((own) => own.name === name)!;
      const argument = call.arguments[index] as AnyNode | undefined;
      const variable = argument && callPiece.variableOf(argument);
      if (!variable || variable.scope === callPiece.top) return true;
      // A closure would see a variable of a loop change.
      const isSteady =
        variable.defs[0].type === "Parameter" ||
        parameter.references.every(({ from }) => from === scope);
      const isHidden = scope.variables.some(
        (own) => own !== parameter && own.name === variable.name,
      );
      if (!isSteady || isHidden || !canStandFor(argument, parameter, scope, false, site))
        return true;
      for (const { identifier } of parameter.references)
        text.overwrite(identifier.start, identifier.end, variable.name);
      return false;
    });
  if (passed.length === callee.params.length || call.arguments.length !== callee.params.length)
    return undefined;
  const listed = (nodes: AnyNode[], { code }: Analysis): string =>
    passed.map((index) => code.slice(nodes[index].start, nodes[index].end)).join();
  const body = text.slice(callee.body.start, callee.body.end);
  return `(function (${listed(callee.params, calleePiece)}) ${body})(${listed(call.arguments, callPiece)})`;
}

/** The text that does away with this call, and the node that it replaces. */
function replacementOf(site: Site, isOnlyCall: boolean): (Place & { text: string }) | undefined {
  const { call, callPiece: piece } = site;
  const text = expansionOf(site);
  if (text) return { node: text.startsWith("{") ? piece.parentOf(call) : call, piece, text };
  const wrapper = wrapperOf(call, piece);
  const block = wrapper && mergerOf(site, wrapper);
  if (block) return { node: piece.parentOf(piece.parentOf(call)), piece, text: block };
  const nested = isOnlyCall && nestingOf(site);
  return nested ? { node: call, piece, text: nested } : undefined;
}

/** The code must have no local that hides a top-level name. A function with one of `keptTags` stays. */
export function expandSmallFunctions(code: string, keptTags: string[]): string {
  const pieces = new Pieces(code);
  const touched: Place[] = [];
  const overlaps = ({ node: { start, end }, piece }: Place): boolean =>
    touched.some(
      (other) => other.piece === piece && other.node.start < end && start < other.node.end,
    );

  for (const name of pieces.topNames.values()) {
    const { uses, piece: calleePiece } = name;
    const callee = name.definition.node as AnyNode;
    if (callee.type !== "FunctionDeclaration" || uses.length === 0) continue;
    const tags = pieces.tagsOf(name);
    if (tags.some((tag) => keptTags.includes(tag)) || (uses.length > 1 && !tags.includes("inline")))
      continue;
    // Its closures would pay for the caller's scope, unless that is the top level.
    if (tags.includes("factory") && !isAtTopLevel(uses[0])) continue;
    const expansions = uses.map(({ reference, piece: callPiece }) => {
      const call = callOf(reference.identifier, callPiece);
      const declaration = callee as FunctionDeclaration;
      return (
        call &&
        replacementOf(
          { call, callee: declaration, callPiece, calleePiece, pieces },
          uses.length === 1,
        )
      );
    });
    const declared = { node: callee, piece: calleePiece };
    if (overlaps(declared) || expansions.some((each) => each && overlaps(each))) continue;
    for (const each of expansions) {
      if (!each || overlaps(each)) continue;
      pieces.outputOf(each.piece).overwrite(each.node.start, each.node.end, each.text);
      touched.push(each);
    }
    if (!expansions.every((each) => each && touched.includes(each))) continue;
    // Without this comment, the next function would get the tags of the one that is gone.
    pieces.outputOf(calleePiece).overwrite(callee.start, callee.end, "/**/");
    touched.push(declared);
  }
  return touched.length > 0 ? expandSmallFunctions(pieces.toString(), keptTags) : code;
}
