/** Statements, names and literals that Espruino reads differently from the standard. */
import type { AnyNode, Literal, ObjectExpression } from "acorn";
import { fullAncestor } from "acorn-walk";
import { type Bundle, globalName, keyName, type Report } from "./bundle.js";

const KEYWORDS = new Set(["of", "let", "static", "undefined"]);
const BREAKABLE = /^(For|ForIn|While|DoWhile|Switch)Statement$/;

/** What Espruino's matcher, which has no error for most of these, cannot do with a pattern. */
function patternProblem(pattern: string, flags: string): string | undefined {
  if (/[^gi]/.test(flags)) return "a flag other than g and i";
  const escapes = pattern.match(/\\./g) ?? [];
  const escape = escapes.find((each) => /[1-9bBcu]/.test(each[1]));
  if (escape) return escape;
  const operators = pattern.replace(/\\./g, "x").replace(/\[[^\]]*\]/g, "x");
  if (operators.includes("?")) return "?";
  if (/\{\d/.test(operators)) return "{n}";
  if (/\)[*+]/.test(operators)) return "a repeated group";
  if (/\([^)]*[|(]/.test(operators)) return "| or a group inside a group";
  return undefined;
}

function checkPattern(node: AnyNode, pattern: string, flags: string, report: Report): void {
  const problem = patternProblem(pattern, flags);
  if (problem) report(node, `Espruino's regular expressions do not support ${problem}`);
}

function checkLiteral(node: Literal, report: Report): void {
  if (node.regex) checkPattern(node, node.regex.pattern, node.regex.flags, report);
  if (typeof node.value !== "string") return;
  const unicodeEscape = node.raw
    ?.match(/\\u....|\\./g)
    ?.some((each) => /^\\u(?!00[0-7])/.test(each));
  if (unicodeEscape || /[\u0080-\uffff]/.test(node.raw ?? "")) {
    report(node, "strings hold bytes: write a character beyond ASCII as \\x escapes");
  }
}

function checkKeyOrder(node: ObjectExpression, report: Report): void {
  const keys = node.properties.map((each) => (each.type === "Property" ? keyName(each.key) : ""));
  const standard = Object.keys(Object.fromEntries(keys.map((key) => [key, 0])));
  if (standard.some((key, index) => key !== keys[index])) {
    report(node, "Espruino keeps keys as written: put integer keys first, in rising order");
  }
}

/** Whether a jump leaves a `finally` block, which on Espruino forgets the jump. */
function leavesFinally(jump: AnyNode, ancestors: AnyNode[]): boolean {
  for (let index = ancestors.length - 2; index >= 0; index--) {
    const [outer, inner] = [ancestors[index], ancestors[index + 1]];
    if (outer.type.startsWith("Function")) return false;
    if (jump.type === "BreakStatement" && BREAKABLE.test(outer.type)) return false;
    if (jump.type === "ContinueStatement" && /^(For|While|Do)/.test(outer.type)) return false;
    if (outer.type !== "TryStatement") continue;
    if (outer.finalizer === inner) return true;
    if (jump.type === "ThrowStatement" && outer.block === inner && outer.handler) return false;
  }
  return false;
}

export function checkSyntax(bundle: Bundle, report: Report): void {
  /** Espruino reads `target` only after it has worked out `operand`. */
  function checkOrder(target: AnyNode, operand: AnyNode): void {
    for (const reference of bundle.variables.get(target)?.references ?? []) {
      const { start, name } = reference.identifier;
      const here = reference.from === bundle.references.get(target)?.from;
      if (here && reference.isWrite() && start >= operand.start && start < operand.end) {
        report(target, `Espruino reads "${name}" after the assignment to its right`);
      }
    }
  }

  for (const [identifier, { name }] of bundle.variables) {
    if (KEYWORDS.has(name)) report(identifier, `"${name}" is a keyword on Espruino`);
  }

  for (const { variables } of bundle.scopes.values()) {
    const list = variables.find(({ name }) => name === "arguments")?.references[0];
    const changed = variables
      .filter(({ defs }) => defs[0]?.type === "Parameter")
      .flatMap(({ references }) => references)
      .find((reference) => reference.isWrite());
    if (list && changed) report(changed.identifier, '"arguments" does not follow a parameter');
  }

  fullAncestor(bundle.program, (node, _, ancestors) => {
    switch (node.type) {
      case "LabeledStatement":
        return report(node, "Espruino has no labels");
      case "WithStatement":
        return report(node, 'Espruino has no "with"');
      case "SwitchStatement": {
        const early = node.cases.slice(0, -1).find((each) => !each.test);
        return early && report(early, '"default" must be the last case');
      }
      case "ThrowStatement":
      case "ReturnStatement":
      case "BreakStatement":
      case "ContinueStatement":
        if (leavesFinally(node, ancestors)) report(node, 'a jump out of "finally" is lost');
        return;
      case "Literal":
        return checkLiteral(node, report);
      case "ObjectExpression":
        return checkKeyOrder(node, report);
      case "MemberExpression":
        return checkOrder(node.object, node.property);
      case "AssignmentExpression":
      case "UpdateExpression": {
        const target = node.type === "UpdateExpression" ? node.argument : node.left;
        if (node.type === "AssignmentExpression" && node.operator !== "=")
          checkOrder(target, node.right);
        if (target.type !== "MemberExpression" || target.object.type !== "Identifier") return;
        if (target.object.name === "arguments")
          report(node, 'a parameter does not follow "arguments"');
        return;
      }
      case "CallExpression":
      case "NewExpression": {
        const [pattern, flags] = node.arguments.map((each) =>
          each.type === "Literal" ? String(each.value) : "",
        );
        if (globalName(bundle, node.callee) === "RegExp")
          checkPattern(node, pattern ?? "", flags ?? "", report);
      }
    }
  });
}
