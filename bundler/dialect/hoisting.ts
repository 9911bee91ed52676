/**
 * Espruino hoists nothing: a name exists from the moment its `var` or `function` statement runs.
 * Before that, reading it throws and writing it changes a variable further out.
 *
 * Each function's body is walked in the order it runs, with the names that are declared on every
 * path so far. A closure may refer to a name that is still to come, as long as no call can run the
 * closure in the meantime and the body cannot return without declaring the name.
 */
import type { AnyNode, Node } from "acorn";
import type { Reference, Scope, Variable } from "eslint-scope";
import { childrenOf } from "../analysis.js";
import type { Bundle, Report } from "./bundle.js";
import { type Call, traceCalls } from "./calls.js";

/** What is known at a point in a body; null where that point cannot be reached. */
type Flow = {
  declared: ReadonlySet<Variable>;
  /** The references, in closures that are already in use, to names not yet declared. */
  waiting: ReadonlySet<Reference>;
} | null;

function join(...flows: Flow[]): Flow {
  return flows.reduce((a, b) => {
    if (!a || !b || a === b) return a ?? b;
    return {
      declared: new Set([...a.declared].filter((variable) => b.declared.has(variable))),
      waiting: new Set([...a.waiting, ...b.waiting]),
    };
  }, null);
}

export function checkHoisting(bundle: Bundle, report: Report): void {
  const runBy = traceCalls(bundle);
  for (const scope of bundle.scopes.values()) checkBody(bundle, scope, runBy, report);
}

function checkBody(
  bundle: Bundle,
  scope: Scope,
  runBy: (call: Call) => Set<Node>,
  report: Report,
): void {
  const functions = new Map<Variable, Node>();
  let breaks: Flow[] = [];
  let continues: Flow[] = [];

  function isLocal(variable: Variable | null | undefined): variable is Variable {
    return (
      variable?.scope === scope &&
      variable.defs.length > 0 &&
      variable.defs.every((definition) => definition.type !== "Parameter")
    );
  }

  /** The references to local names in a closure, and in the declared functions that it uses. */
  function needs(closure: Node): Reference[] {
    const closures = new Set([closure]);
    const found: Reference[] = [];
    for (const each of closures) {
      for (const reference of bundle.scopes.get(each)?.through ?? []) {
        if (!isLocal(reference.resolved)) continue;
        found.push(reference);
        closures.add(functions.get(reference.resolved) ?? closure);
      }
    }
    return found;
  }

  function use(closure: Node | undefined, flow: NonNullable<Flow>): Flow {
    if (!closure) return flow;
    const early = needs(closure).filter(({ resolved }) => resolved && !flow.declared.has(resolved));
    return { declared: flow.declared, waiting: new Set([...flow.waiting, ...early]) };
  }

  function declare(identifier: Node, flow: NonNullable<Flow>): Flow {
    const variable = bundle.variables.get(identifier);
    if (!variable) return flow;
    return {
      declared: new Set([...flow.declared, variable]),
      waiting: new Set([...flow.waiting].filter(({ resolved }) => resolved !== variable)),
    };
  }

  function call(node: Call, flow: Flow): Flow {
    if (!flow?.waiting.size) return flow;
    const running = runBy(node);
    for (const { identifier, from } of flow.waiting) {
      if (!running.has(from.variableScope.block)) continue;
      report(node, `this call may run code that uses "${identifier.name}" before its declaration`);
    }
    return flow;
  }

  function leave(flow: Flow): null {
    for (const { identifier } of flow?.waiting ?? []) {
      report(identifier, `the declaration of "${identifier.name}" may never have run`);
    }
    return null;
  }

  function loop(
    test: AnyNode | null | undefined,
    body: AnyNode,
    update: AnyNode | null | undefined,
    entry: Flow,
    testsFirst: boolean,
  ): Flow {
    const outer = [breaks, continues];
    [breaks, continues] = [[], []];
    const endless = !test || (test.type === "Literal" && Boolean(test.value));
    const decide = (flow: Flow): Flow => {
      const decided = walk(test, flow);
      if (!endless) breaks.push(decided);
      return decided;
    };
    const first = testsFirst ? decide(entry) : entry;
    const turn = (flow: Flow): Flow => decide(walk(update, join(walk(body, flow), ...continues)));
    // The second turn sees the closures of the first.
    turn(join(first, turn(first)));
    const exit = join(...breaks);
    [breaks, continues] = outer;
    return exit;
  }

  function walkChildren(node: AnyNode, flow: Flow): Flow {
    return childrenOf(node)
      .sort((a, b) => a.start - b.start)
      .reduce((before, child) => walk(child, before), flow);
  }

  function walk(node: AnyNode | null | undefined, flow: Flow): Flow {
    if (!node || !flow) return flow;
    switch (node.type) {
      case "Identifier": {
        const variable = bundle.references.get(node)?.resolved;
        if (!isLocal(variable)) return flow;
        if (!flow.declared.has(variable)) {
          report(node, `"${node.name}" is used where its declaration may not have run`);
        }
        return use(functions.get(variable), flow);
      }
      case "FunctionDeclaration":
        return node.id ? declare(node.id, flow) : flow;
      case "FunctionExpression":
        return use(node, flow);
      case "VariableDeclarator":
        return walk(node.init, declare(node.id, flow));
      case "CallExpression":
      case "NewExpression":
        return call(node, walkChildren(node, flow));
      case "IfStatement": {
        const tested = walk(node.test, flow);
        return join(walk(node.consequent, tested), walk(node.alternate, tested));
      }
      case "ForStatement":
        return loop(node.test, node.body, node.update, walk(node.init, flow), true);
      case "ForInStatement":
        return loop(node.right, node.body, null, walk(node.left, flow), true);
      case "WhileStatement":
      case "DoWhileStatement":
        return loop(node.test, node.body, null, flow, node.type === "WhileStatement");
      case "SwitchStatement": {
        const outer = breaks;
        const entry = walk(node.discriminant, flow);
        breaks = node.cases.every((each) => each.test) ? [entry] : [];
        const last = node.cases.reduce<Flow>((above, each) => walk(each, join(above, entry)), null);
        const exit = join(last, ...breaks);
        breaks = outer;
        return exit;
      }
      case "TryStatement": {
        const tried = walk(node.block, flow);
        const caught = node.handler ? walk(node.handler.body, join(flow, tried)) : null;
        walk(node.finalizer, join(flow, tried, caught));
        return walk(node.finalizer, join(tried, caught));
      }
      case "BreakStatement":
      case "ContinueStatement":
        (node.type === "BreakStatement" ? breaks : continues).push(flow);
        return null;
      case "ReturnStatement":
        return leave(walk(node.argument, flow));
      case "ThrowStatement":
        walk(node.argument, flow);
        return null;
      default:
        return walkChildren(node, flow);
    }
  }

  for (const variable of scope.variables) {
    for (const { type, node } of variable.defs)
      if (type === "FunctionName") functions.set(variable, node);
  }
  const block = scope.block as AnyNode;
  const body =
    block.type === "FunctionDeclaration" || block.type === "FunctionExpression"
      ? block.body
      : block;
  leave(walk(body, { declared: new Set(), waiting: new Set() }));
}
