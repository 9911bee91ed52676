/** A parsed bundle with its names resolved, which every rule reads. */
import type { AnyNode, Node, Program } from "acorn";
import type { Reference, Scope, Variable } from "eslint-scope";
import { analyseScript } from "../analysis.js";

export interface Bundle {
  program: Program;
  /** The scope of each function, and of the program. */
  scopes: Map<Node, Scope>;
  references: Map<Node, Reference>;
  /** The variable that each identifier declares or refers to. Globals have none. */
  variables: Map<Node, Variable>;
}

export type Report = (node: Node, problem: string) => void;

export function parseBundle(code: string): Bundle {
  const { tree: program, scopes } = analyseScript(code);
  const bundle: Bundle = {
    program,
    scopes: new Map(),
    references: new Map(),
    variables: new Map(),
  };
  for (const scope of scopes) {
    if (scope.type === "function") bundle.scopes.set(scope.block, scope);
    for (const reference of scope.references) {
      bundle.references.set(reference.identifier, reference);
      if (reference.resolved) bundle.variables.set(reference.identifier, reference.resolved);
    }
    for (const variable of scope.variables) {
      for (const identifier of variable.identifiers) bundle.variables.set(identifier, variable);
    }
  }
  return bundle;
}

/** The `b` of `a.b` or `a["b"]`. */
export function memberName(node: AnyNode): string | undefined {
  if (node.type !== "MemberExpression") return undefined;
  if (!node.computed) return keyName(node.property);
  return node.property.type === "Literal" ? String(node.property.value) : undefined;
}

/** The name that a key of an object literal stands for. */
export function keyName(key: AnyNode): string {
  if (key.type === "Identifier") return key.name;
  return key.type === "Literal" ? String(key.value) : "";
}

/** The name of the global that a node is, unless the bundle declares that name itself. */
export function globalName(bundle: Bundle, node: AnyNode): string | undefined {
  return node.type === "Identifier" && !bundle.variables.has(node) ? node.name : undefined;
}
