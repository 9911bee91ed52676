// Writes function expressions as arrow functions or methods, where that is shorter.
import { type AnyNode, type FunctionExpression, parse } from "acorn";
import { ancestor } from "acorn-walk";
import { childrenOf } from "../analysis.js";
import { Rewriter } from "./rewriter.js";

/**
 * Espruino finds the end of a block by counting braces, but that of an expression by parsing it,
 * which takes stack for each level.
 */
const DEEPEST_EXPRESSION = 8;

/** Where an arrow function needs no brackets round it. */
const OPEN_PLACES =
  /^(ArrayExpression|AssignmentExpression|CallExpression|NewExpression|Property|ReturnStatement|VariableDeclarator)$/;

/** How deep Espruino has to parse to get past this. It counts its way through a block or an object. */
function depthOf(node: AnyNode): number {
  if (node.type === "ObjectExpression") return 1;
  const result = node.type === "FunctionExpression" && plainResult(node);
  const inner = node.type === "FunctionExpression" ? (result ? [result] : []) : childrenOf(node);
  return 1 + Math.max(0, ...inner.map(depthOf));
}

/** The expression that is all of the function, if it can stand without braces. */
function plainResult({ body }: FunctionExpression): AnyNode | undefined {
  const [only, ...others] = body.body;
  const result = only?.type === "ReturnStatement" && others.length === 0 && only.argument;
  if (!result || result.type === "SequenceExpression") return undefined;
  return depthOf(result) <= DEEPEST_EXPRESSION ? result : undefined;
}

/** The functions that use `this` or `arguments`, which an arrow function lacks. */
export function boundFunctions(tree: AnyNode): Set<AnyNode> {
  const bound = new Set<AnyNode>();
  const bind = (ancestors: AnyNode[]): unknown =>
    bound.add(ancestors.findLast(({ type }) => /^Function/.test(type))!);
  ancestor(tree, {
    ThisExpression: (_node, _state, ancestors) => bind(ancestors),
    Identifier: ({ name }, _state, ancestors) => name === "arguments" && bind(ancestors),
  });
  return bound;
}

/** Every function in an array becomes one, so that a table of them can be given to `eval`. */
export function withArrows(code: string): string {
  const rewriter = new Rewriter(code);
  const tree = parse(code, { ecmaVersion: 5, preserveParens: true });
  const bound = boundFunctions(tree);
  ancestor(tree, {
    FunctionExpression(node, _state, ancestors) {
      const parent = ancestors.at(-2)!;
      const isCalled = "callee" in parent && parent.callee === node;
      if (node.id || bound.has(node) || isCalled || !OPEN_PLACES.test(parent.type)) return;
      const names = node.params.map((name) => rewriter.textOf(name));
      const result = plainResult(node);
      if (!result && names.length !== 1 && parent.type !== "ArrayExpression") {
        // As a method, it needs neither its keyword nor the colon.
        if (parent.type === "Property" && parent.key.type === "Identifier") {
          const head = `${rewriter.textOf(parent.key)}(${names})`;
          rewriter.replace(parent, () => head + rewriter.textOf(node.body));
        }
        return;
      }
      const head = names.length === 1 ? ` ${names}` : `(${names})`;
      const isObject = result && code[result.start] === "{";
      rewriter.replace(node, () => {
        const text = rewriter.textOf(result ?? node.body);
        return `${head}=>${isObject ? `(${text})` : text}`;
      });
    },
  });
  return rewriter.inside(tree);
}
