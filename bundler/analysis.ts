// A bundle's syntax tree and scopes, before it is minified.
import { type AnyNode, type Comment, parse } from "acorn";
import { fullAncestor } from "acorn-walk";
import { analyze, type Scope, type Variable } from "eslint-scope";

export interface Analysis {
  code: string;
  comments: Comment[];
  /** The global scope, the bundle's own, then every other. */
  scopes: Scope[];
  top: Scope;
  parentOf(node: AnyNode): AnyNode;
  scopeOf(block: AnyNode): Scope;
  variableOf(identifier: AnyNode): Variable | null | undefined;
}

export function analyse(code: string): Analysis {
  const comments: Comment[] = [];
  const tree = parse(code, {
    ecmaVersion: 2020,
    sourceType: "module",
    ranges: true,
    onComment: comments,
  });
  const { scopes } = analyze(tree, { ecmaVersion: 2020, sourceType: "module" });
  const parents = new Map<AnyNode, AnyNode>();
  fullAncestor(tree, (node, _state, ancestors) =>
    parents.set(node as AnyNode, ancestors.at(-2) as AnyNode),
  );
  const variables = new Map(
    scopes.flatMap(({ references }) =>
      references.map(({ identifier, resolved }) => [identifier as AnyNode, resolved] as const),
    ),
  );
  return {
    code,
    comments,
    scopes,
    top: scopes[1],
    parentOf: (node) => parents.get(node)!,
    scopeOf: (block) => scopes.findLast((scope) => scope.block === block)!,
    variableOf: (identifier) => variables.get(identifier),
  };
}

/** The words after an @ in the comment just above a function. */
export function tagsOf(node: AnyNode, { comments }: Analysis): string[] {
  const comment = comments.find(({ end }) => end + 1 === node.start);
  return [...(comment?.value.matchAll(/@(\w+)/g) ?? [])].map(([, tag]) => tag);
}
