/**
 * Which functions a call may run before it returns.
 *
 * Functions are followed through variables, arguments, results and properties. Objects are not
 * told apart: all properties of one name are one place, and all computed ones are another.
 */
import type { AnyNode, CallExpression, Function as FunctionNode, NewExpression, Node } from "acorn";
import { fullAncestor } from "acorn-walk";
import { type Bundle, globalName, keyName, memberName } from "./bundle.js";

export type Call = CallExpression | NewExpression;

/** Built-ins that keep a function for later, or only look at it. Any other may call it at once. */
const NEVER_CALL_AT_ONCE = new Set(
  "setTimeout setInterval setWatch then catch on addListener prependListener removeListener emit bind push unshift splice concat indexOf includes parse".split(
    " ",
  ),
);
const STORE_ARGUMENTS = new Set(["push", "unshift", "splice", "concat"]);
const RETURN_ELEMENT = new Set(["pop", "shift", "find"]);
const VISIT_ELEMENTS = new Set(["forEach", "map", "filter", "some", "every", "find"]);
const ELEMENTS = "[]";

function isFunction(node: AnyNode): node is AnyNode & FunctionNode {
  return node.type === "FunctionExpression" || node.type === "FunctionDeclaration";
}

export function traceCalls(bundle: Bundle): (call: Call) => Set<Node> {
  /** What each place may hold. A place is a variable, a property's name, or a function's result. */
  const held = new Map<unknown, Set<FunctionNode>>();
  const targets = new Map<Call, Set<FunctionNode>>();
  const callsWithin = new Map<Node | undefined, Call[]>();
  const flows: (() => void)[] = [];
  let grew = true;

  function add<Key>(map: Map<Key, Set<FunctionNode>>, key: Key, found: FunctionNode[]): void {
    if (key === undefined || !found.length) return;
    const set = map.get(key) ?? new Set();
    const before = set.size;
    for (const item of found) set.add(item);
    map.set(key, set);
    grew ||= set.size > before;
  }

  function heldIn(place: unknown): FunctionNode[] {
    return [...(held.get(place) ?? [])];
  }

  function placeOf(node: AnyNode): unknown {
    if (node.type === "Identifier") return bundle.variables.get(node) ?? node.name;
    if (node.type !== "MemberExpression") return undefined;
    return node.computed && !isNaN(Number(memberName(node) ?? 0)) ? ELEMENTS : memberName(node);
  }

  function valuesOf(node: AnyNode | null | undefined): FunctionNode[] {
    switch (node?.type) {
      case "FunctionExpression":
        return [node];
      case "Identifier":
      case "MemberExpression":
        return heldIn(placeOf(node));
      case "AssignmentExpression":
        return valuesOf(node.right);
      case "SequenceExpression":
        return valuesOf(node.expressions.at(-1));
      case "LogicalExpression":
        return [...valuesOf(node.left), ...valuesOf(node.right)];
      case "ConditionalExpression":
        return [...valuesOf(node.consequent), ...valuesOf(node.alternate)];
      case "CallExpression": {
        const method = memberName(node.callee) ?? "";
        if (method === "bind") return calleesOf(node);
        if (RETURN_ELEMENT.has(method)) return heldIn(ELEMENTS);
        return calleesOf(node).flatMap(heldIn);
      }
      default:
        return [];
    }
  }

  function isIndirect(call: Call): boolean {
    return ["call", "apply", "bind"].includes(memberName(call.callee) ?? "");
  }

  function calleesOf(call: Call): FunctionNode[] {
    const { callee } = call;
    return valuesOf(
      callee.type === "MemberExpression" && isIndirect(call) ? callee.object : callee,
    );
  }

  function pass(callee: FunctionNode, index: number, values: FunctionNode[]): void {
    if (callee.params[index]) add(held, placeOf(callee.params[index]), values);
  }

  function follow(call: Call): void {
    const name = memberName(call.callee) ?? globalName(bundle, call.callee) ?? "";
    const passed = call.arguments.slice(isIndirect(call) ? 1 : 0).map(valuesOf);
    if (!settled && passed.every(({ length }) => !length)) return;
    const callees = calleesOf(call);
    passed.forEach((values, index) => {
      if (values.length) for (const callee of callees) pass(callee, index, values);
    });
    if (STORE_ARGUMENTS.has(name)) add(held, ELEMENTS, passed.flat());
    if (VISIT_ELEMENTS.has(name)) passed[0]?.forEach((visit) => pass(visit, 0, heldIn(ELEMENTS)));
    if (!settled) return;
    if (name !== "bind") add(targets, call, callees);
    const mayBeBuiltIn = !callees.length || name in Array.prototype;
    if (mayBeBuiltIn && !NEVER_CALL_AT_ONCE.has(name)) add(targets, call, passed.flat());
  }

  function flow(place: unknown, value: AnyNode | null | undefined): void {
    flows.push(() => add(held, place, valuesOf(value)));
  }

  fullAncestor(bundle.program, (node, _, ancestors) => {
    const owner = (): Node | undefined => ancestors.findLast(isFunction);
    if (isFunction(node) && node.id) add(held, placeOf(node.id), [node]);
    if (node.type === "VariableDeclarator") flow(placeOf(node.id), node.init);
    if (node.type === "AssignmentExpression") flow(placeOf(node.left), node.right);
    if (node.type === "ReturnStatement") flow(owner(), node.argument);
    if (node.type === "ArrayExpression") node.elements.forEach((item) => flow(ELEMENTS, item));
    if (node.type === "Property") {
      const name = keyName(node.key);
      flow(isNaN(Number(name)) ? name : ELEMENTS, node.value);
    }
    if (node.type === "CallExpression" || node.type === "NewExpression") {
      flows.push(() => follow(node));
      if (!callsWithin.get(owner())?.push(node)) callsWithin.set(owner(), [node]);
    }
  });

  // Only once nothing grows is it known which callees are not the bundle's own.
  let settled = false;
  while (grew) {
    grew = false;
    for (const step of flows) step();
  }
  settled = true;
  for (const step of flows) step();

  return (call) => {
    const reached = new Set<Node>(targets.get(call));
    for (const running of reached) {
      for (const inner of callsWithin.get(running) ?? []) {
        for (const target of targets.get(inner) ?? []) reached.add(target);
      }
    }
    return reached;
  };
}
