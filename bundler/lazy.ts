// For the boards with few variables. A function costs about six for as long as it exists, and a
// string in flash one or none. So a function that is not always needed is stored as a string, and is
// made with `eval` each time that it is named.
//
// That takes about a millisecond. The tag @busy keeps a function as it is, and so does @factory, since
// its closures would each pay for one more scope.
//
// Until it is stored, `make(f)` simply gives f. So the minifier and the checks see plain ES5.
import type { AnyNode, FunctionDeclaration, FunctionExpression, Identifier } from "acorn";
import type { Scope, Variable } from "eslint-scope";
import MagicString from "magic-string";
import { type Analysis, analyse, tagsOf } from "./analysis.js";
import { literal } from "./literal.js";

/** The body of `make`, which the minifier cannot see through; and its parameter from then on. */
const UNKNOWN = "$MAKE$";
const PARAMETER = "$$$";
/** The same for `keep(f)`, which stands round a function that is stored as a string and made elsewhere. */
const UNKNOWN_KEEPER = "$KEEP$";
const KEEPER_PARAMETER = "$$_";

const ARROW_TOKEN = "\xa2";

/** Each further place costs bytes of Storage, and saves nothing more. */
const MOST_USES = 3;

function isLazy({ defs, references }: Variable, home: Scope, analysis: Analysis): boolean {
  const node = defs[0]?.node as AnyNode | undefined;
  if (node?.type !== "FunctionDeclaration" || defs[0].type !== "FunctionName") return false;
  const tags = tagsOf(node, analysis);
  if (
    ["busy", "factory", "revives"].some((tag) => tags.includes(tag)) ||
    references.length > MOST_USES
  )
    return false;

  const isCall = (identifier: AnyNode): boolean => {
    const parent = analysis.parentOf(identifier);
    return parent.type === "CallExpression" && parent.callee === identifier;
  };
  const isSetUp = (scope: Scope): boolean =>
    scope === home ||
    tagsOf(scope.block as AnyNode, analysis).includes("factory") ||
    analysis.top.variables.some(
      (other) =>
        other.defs[0].node === scope.block &&
        other.references.every(({ from }) => from === analysis.top),
    );
  // What is handed on while things are set up lives for ever.
  if (references.some(({ identifier, from }) => !isCall(identifier) && isSetUp(from.variableScope)))
    return false;
  // One that is written out in its only caller costs nothing as it is.
  const isWrittenOut =
    home === analysis.top &&
    references.length === 1 &&
    isCall(references[0].identifier) &&
    !tags.includes("apart");
  return references.length > 0 && !isWrittenOut;
}

/**
 * A list or a function with the tag @defers promises to pass what it is given through `revive`, a
 * function with the tag @revives. Of those, the functions that need no scope are deferred too.
 */
function deferListed(output: MagicString, analysis: Analysis): void {
  const { top, parentOf, scopeOf } = analysis;
  const isFree = (node: AnyNode): boolean =>
    node.type === "FunctionExpression" &&
    scopeOf(node).through.every(({ resolved }) => !resolved || resolved.scope === top);
  output.appendLeft(
    0,
    `\n/** @busy */\nfunction keep$(text) { return ${UNKNOWN_KEEPER}(text); }\n`,
  );
  for (const { defs, references } of top.variables) {
    const node = defs[0].node as AnyNode;
    const tags = tagsOf(node.type === "VariableDeclarator" ? parentOf(node) : node, analysis);
    if (tags.includes("revives") && node.type === "FunctionDeclaration") {
      output.overwrite(
        node.params[0].start,
        node.end,
        `kept) { return typeof kept === "string" ? /*#__NOINLINE__*/make$0(kept) : kept; }`,
      );
    }
    if (!tags.includes("defers")) continue;
    const given = references.flatMap(({ identifier }): (AnyNode | null)[] => {
      const parent = parentOf(identifier);
      const user =
        parent.type === "MemberExpression" &&
        /^(push|unshift)$/.test((parent.property as Identifier).name)
          ? parentOf(parent)
          : parent;
      if (user.type === "VariableDeclarator" && user.init?.type === "ArrayExpression")
        return user.init.elements;
      return user.type === "CallExpression" ? user.arguments : [];
    });
    for (const each of given) {
      if (each && isFree(each))
        output.appendLeft(each.start, `/*#__NOINLINE__*/keep$(`).prependRight(each.end, ")");
    }
  }
}

function deferIn(home: Scope, code: string, analysis: Analysis, index: number): string | undefined {
  const lazy = home.variables.filter((variable) => isLazy(variable, home, analysis));
  // `make` itself has to be paid for.
  if (lazy.length < 3 && home !== analysis.top) return undefined;
  const output = new MagicString(code);
  const make = `make$${index}`;
  const start = home === analysis.top ? 0 : (home.block as FunctionDeclaration).body.start + 1;
  output.appendLeft(start, `\n/** @busy */\nfunction ${make}(text) { return ${UNKNOWN}(text); }\n`);
  if (home === analysis.top) deferListed(output, analysis);
  for (const { name, defs, references } of lazy) {
    const node = defs[0].node as FunctionDeclaration;
    for (const { identifier } of references) {
      output.overwrite(identifier.start, identifier.end, `(/*#__NOINLINE__*/${make}(${name}))`);
    }
    // The minifier moves one that is named only once to that place.
    output.overwrite(node.start, node.id.end, `var ${name} = function`).appendLeft(node.end, ";");
  }
  return output.toString();
}

/** Before minifying: has the lazy functions of the top level and of each factory go through `make`. */
export function deferFunctions(code: string): string {
  let analysis = analyse(code);
  const homesOf = ({ top, scopes }: Analysis): Scope[] => [
    top,
    ...scopes.filter(({ block }) => tagsOf(block as AnyNode, analysis).includes("factory")),
  ];
  for (let index = homesOf(analysis).length - 1; index >= 0; index--) {
    const changed = deferIn(homesOf(analysis)[index], analysis.code, analysis, index);
    if (changed) analysis = analyse(changed);
  }
  return analysis.code;
}

/** After minifying. */
export function completeMakers(code: string): string {
  return code.replace(/\([\w$]+\)\{return (\$MAKE\$|\$KEEP\$)\([\w$]+\)\}/g, (_whole, unknown) => {
    const parameter = unknown === UNKNOWN ? PARAMETER : KEEPER_PARAMETER;
    return `(${parameter}){return ${parameter}}`;
  });
}

/** For storing: turns each function that goes through `make` into a string of what `tokenise` gives. */
export function functionsToStrings(code: string, tokenise: (code: string) => string): string {
  const { scopes, parentOf, variableOf } = analyse(code);
  const output = new MagicString(code);
  const functions = new Set<FunctionExpression>();
  for (const { defs, references } of scopes.flatMap(({ variables }) => variables)) {
    const maker = defs[0]?.node as AnyNode | undefined;
    if (maker?.type !== "FunctionDeclaration" || defs[0].type !== "FunctionName") continue;
    const body = code.slice(maker.body.start, maker.end);
    const isKeeper = body === `{return ${KEEPER_PARAMETER}}`;
    if (isKeeper) output.remove(maker.start, maker.end);
    else if (body === `{return ${PARAMETER}}`)
      output.overwrite(maker.body.start, maker.end, `{return eval(${PARAMETER})}`);
    else continue;
    for (const { identifier } of references) {
      const call = parentOf(identifier);
      // What frees the start-up's functions names it too.
      if (call.type !== "CallExpression") continue;
      const given = call.arguments[0];
      if (isKeeper) output.remove(call.start, given.start).remove(given.end, call.end);
      const declared =
        given.type === "Identifier" ? (variableOf(given)?.defs[0].node as AnyNode) : undefined;
      if (
        declared?.type === "FunctionDeclaration" &&
        variableOf(given)?.defs[0].type === "Parameter"
      )
        continue;
      const made = declared?.type === "VariableDeclarator" ? declared.init : given;
      if (made?.type !== "FunctionExpression")
        throw new Error(`Cannot defer ${code.slice(call.start, call.start + 60)}`);
      functions.add(made);
    }
  }
  // From the inside out.
  for (const { start, end, params, body } of [...functions].sort(
    (a, b) => a.end - a.start - (b.end - b.start),
  )) {
    const names = params.map((name) => code.slice(name.start, name.end)).join();
    // As an arrow function it needs no brackets round it, nor round a single parameter.
    const block = tokenise(`(function()${output.slice(body.start, body.end)})`).slice(
      "(f()".length,
      -1,
    );
    output.overwrite(
      start,
      end,
      literal(`${params.length === 1 ? names : `(${names})`}${ARROW_TOKEN}${block}`),
    );
  }
  return output.toString();
}
