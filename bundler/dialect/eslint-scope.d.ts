// The part of eslint-scope that the check uses. The package has no declarations of its own.
declare module "eslint-scope" {
  import type { AnyNode, Identifier, Node } from "acorn";

  export interface Variable {
    name: string;
    scope: Scope;
    identifiers: Identifier[];
    references: Reference[];
    defs: { type: string; node: AnyNode }[];
  }

  export interface Reference {
    identifier: Identifier;
    from: Scope;
    resolved: Variable | null;
    writeExpr?: Node | null;
    isWrite(): boolean;
  }

  export interface Scope {
    type: string;
    block: Node;
    childScopes: Scope[];
    upper: Scope | null;
    /** The function that the scope is, or is part of. */
    variableScope: Scope;
    variables: Variable[];
    references: Reference[];
    /** The references, here and in nested scopes, to variables further out. */
    through: Reference[];
  }

  export function analyze(
    program: Node,
    options: {
      ecmaVersion: number;
      nodejsScope?: boolean;
      ignoreEval?: boolean;
      sourceType?: "module";
    },
  ): { scopes: Scope[] };
}
