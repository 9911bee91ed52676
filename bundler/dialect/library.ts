/** Built-ins that Espruino lacks, or that give another result there. */
import { runInNewContext } from "node:vm";
import type { AnyNode, MemberExpression } from "acorn";
import { full, fullAncestor } from "acorn-walk";
import {
  EMITTER_METHODS,
  INSTANCE_MEMBERS,
  STANDARD_GLOBALS,
  STATIC_MEMBERS,
  TYPED_ARRAYS,
} from "../../boards/built-ins.js";
import { type Bundle, globalName, keyName, memberName, type Report } from "./bundle.js";
import type { Call } from "./calls.js";

const MISSING_GLOBALS = new Set(
  (runInNewContext("Object.getOwnPropertyNames(globalThis)") as string[]).filter(
    (name) => !STANDARD_GLOBALS.includes(name),
  ),
);

const PROTOTYPES: Record<string, object> = {
  Array: Array.prototype,
  Date: Date.prototype,
  Number: Number.prototype,
  Object: Object.prototype,
  Promise: Promise.prototype,
  String: String.prototype,
  TypedArray: Object.getPrototypeOf(Uint8Array.prototype),
};

function lacks(className: string, member: string): boolean {
  return (
    Object.hasOwn(PROTOTYPES[className] ?? {}, member) &&
    ![
      "constructor",
      "__proto__",
      ...INSTANCE_MEMBERS[className],
      ...INSTANCE_MEMBERS.Object,
    ].includes(member)
  );
}

/** Whether a member is standard on some class, yet Espruino has it on none. */
function lackedByAll(member: string): boolean {
  return (
    Object.keys(PROTOTYPES).some((className) => lacks(className, member)) &&
    !Object.values(INSTANCE_MEMBERS).some((members) => members.includes(member))
  );
}

function namesOfOwnProperties(bundle: Bundle): Set<string | undefined> {
  const names = new Set<string | undefined>();
  full(bundle.program, (node) => {
    if (node.type === "Property") names.add(keyName(node.key));
    if (node.type === "AssignmentExpression") names.add(memberName(node.left));
  });
  return names;
}

function isEnumerable(descriptor: AnyNode | undefined): boolean {
  return (
    descriptor?.type === "ObjectExpression" &&
    descriptor.properties.some((each) => {
      if (each.type !== "Property" || keyName(each.key) !== "enumerable") return false;
      // A minifier writes true as !0.
      const { value } = each;
      if (value.type === "Literal") return Boolean(value.value);
      return (
        value.type === "UnaryExpression" &&
        value.argument.type === "Literal" &&
        !value.argument.value
      );
    })
  );
}

export function checkLibrary(bundle: Bundle, report: Report): void {
  const ownProperties = namesOfOwnProperties(bundle);

  /** The class of a value, where the syntax tells it. */
  function classOf(node: AnyNode, followVariable = true): string | undefined {
    if (node.type === "ArrayExpression") return "Array";
    if (node.type === "Literal" && typeof node.value === "string") return "String";
    if (node.type === "NewExpression") {
      const name = globalName(bundle, node.callee);
      return TYPED_ARRAYS.includes(name ?? "") ? "TypedArray" : name;
    }
    if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
      return globalName(bundle, node.callee.object) === "Promise" ? "Promise" : undefined;
    }
    const variable = followVariable ? bundle.variables.get(node) : undefined;
    const writes = variable?.references.filter((reference) => reference.isWrite()) ?? [];
    const value =
      variable?.defs[0]?.type === "Variable" && writes.length === 1 && writes[0].writeExpr;
    return value ? classOf(value as AnyNode, false) : undefined;
  }

  function checkMember(node: MemberExpression, parent: AnyNode): void {
    const member = memberName(node);
    if (member === undefined) return;
    const owner = globalName(bundle, node.object) ?? "";
    const statics = STATIC_MEMBERS[TYPED_ARRAYS.includes(owner) ? "TypedArray" : owner];
    const className = classOf(node.object) ?? "";
    const called = parent.type === "CallExpression" && parent.callee === node;
    if (Array.isArray(statics)) {
      if (![...statics, "prototype", "call", "apply", "bind"].includes(member))
        report(node, `Espruino has no ${owner}.${member}`);
    } else if (
      lacks(className, member) ||
      (called && lackedByAll(member) && !ownProperties.has(member))
    ) {
      report(node, `Espruino has no method "${member}"${className && ` on ${className}`}`);
    } else if (className === "TypedArray" && member === "slice") {
      report(node, "on Espruino, a slice of a typed array is a plain array");
    } else if (node.object.type === "MemberExpression" && memberName(node.object) === "prototype") {
      const builtIn = globalName(bundle, node.object.object) ?? "";
      // Those of Object are the exception: every object has them, prototypes too.
      if (STANDARD_GLOBALS.includes(builtIn) && builtIn !== "Object") {
        report(node, "Espruino's built-in methods are not on their prototype");
      }
    }
  }

  function checkCall(node: Call): void {
    const { callee } = node;
    const [first, second, third] = node.arguments;
    const method = memberName(callee);
    const name =
      callee.type === "MemberExpression"
        ? `${globalName(bundle, callee.object)}.${method}`
        : globalName(bundle, callee);
    if (name === "String.fromCharCode") {
      const wide = node.arguments.find(
        (each) => each.type === "Literal" && Number(each.value) > 0xff,
      );
      if (wide) report(wide, "strings hold bytes, so a character code ends at 255");
    } else if (
      name === "Object.defineProperties" ||
      (name === "Object.defineProperty" && !isEnumerable(third))
    ) {
      report(node, "every property is enumerable on Espruino");
    } else if (name === "Promise" && first?.type === "FunctionExpression") {
      if (first.body.body.every(({ type }) => type === "EmptyStatement")) {
        report(node, "an empty executor gives no promise on Espruino");
      }
    } else if (method === "split" && second && !ownProperties.has(method)) {
      report(second, 'Espruino\'s "split" ignores its limit');
    }
  }

  fullAncestor(bundle.program, (node, _, ancestors) => {
    const parent = ancestors[ancestors.length - 2];
    switch (node.type) {
      case "Identifier": {
        const tested = parent.type === "UnaryExpression" && parent.operator === "typeof";
        if (!tested && MISSING_GLOBALS.has(globalName(bundle, node) ?? ""))
          report(node, `Espruino has no ${node.name}`);
        return;
      }
      case "MemberExpression":
        return checkMember(node, parent);
      case "CallExpression":
      case "NewExpression":
        return checkCall(node);
      case "AssignmentExpression":
      case "UpdateExpression": {
        const target = node.type === "UpdateExpression" ? node.argument : node.left;
        if (memberName(target) === "length") report(node, '"length" cannot be set on Espruino');
        return;
      }
      case "BinaryExpression":
        if (
          node.operator === "in" &&
          node.left.type === "Literal" &&
          EMITTER_METHODS.includes(String(node.left.value))
        ) {
          report(node, `on Espruino, every object has ${node.left.raw}`);
        }
    }
  });
}
