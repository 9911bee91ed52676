// A bundle's syntax tree and scopes, and the questions that several passes ask of them.
import { type AnyNode, type CallExpression, type Comment, parse, type Program } from "acorn";
import { analyze, type Scope, type Variable } from "eslint-scope";

export interface Analysis {
  code: string;
  /** By the place at which each ends. */
  comments: Map<number, Comment>;
  /** The global scope, the bundle's own, then every other. */
  scopes: Scope[];
  top: Scope;
  parentOf(node: AnyNode): AnyNode;
  scopeOf(block: AnyNode): Scope;
  variableOf(identifier: AnyNode): Variable | null | undefined;
}

const isNode = (value: unknown): value is AnyNode =>
  typeof value === "object" && typeof (value as AnyNode | null)?.type === "string";

/** The nodes directly beneath a node, in the order in which the parser made them. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  if (node.type === "Identifier" || node.type === "Literal") return children;
  for (const key in node) {
    const value = node[key as keyof AnyNode] as unknown;
    if (typeof value !== "object" || key === "range") continue;
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** A link in each node is several times quicker to make than a map of them all. */
const PARENT = Symbol("parent");
type Linked = AnyNode & { [PARENT]?: AnyNode };

function linkParents(node: AnyNode): true {
  for (const child of childrenOf(node)) {
    (child as Linked)[PARENT] = node;
    linkParents(child);
  }
  return true;
}

function variablesIn(scopes: Scope[]): Map<AnyNode, Variable | null> {
  const variables = new Map<AnyNode, Variable | null>();
  for (const { references } of scopes)
    for (const { identifier, resolved } of references) variables.set(identifier, resolved);
  return variables;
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
  let isLinked = false;
  let variables: Map<AnyNode, Variable | null> | undefined;
  return {
    code,
    comments: new Map(comments.map((comment) => [comment.end, comment])),
    scopes,
    top: scopes[1],
    parentOf: (node) => {
      isLinked ||= linkParents(tree);
      return (node as Linked)[PARENT]!;
    },
    scopeOf: (block) => scopes.findLast((scope) => scope.block === block)!,
    variableOf: (identifier) => (variables ??= variablesIn(scopes)).get(identifier),
  };
}

/** For a minified bundle, which must be ES5. `top` holds its top-level names. */
export function analyseScript(code: string): { tree: Program; scopes: Scope[]; top: Scope } {
  const tree = parse(code, { ecmaVersion: 5, ranges: true });
  // `nodejsScope` makes the top level a function, so that its names are resolved like any others.
  const { scopes } = analyze(tree, { ecmaVersion: 5, nodejsScope: true, ignoreEval: true });
  return { tree, scopes, top: scopes[1] };
}

/** The call of which this node is the callee, if it is one. */
export function callOf(node: AnyNode, { parentOf }: Analysis): CallExpression | undefined {
  const parent = parentOf(node);
  return parent.type === "CallExpression" && parent.callee === node ? parent : undefined;
}

/** Whether it is a name, or the likes of `a.b.c`. */
export function isMemberChain(node: AnyNode): boolean {
  return (
    node.type === "Identifier" ||
    (node.type === "MemberExpression" && !node.computed && isMemberChain(node.object))
  );
}

/** The words after an @ in the comment just above a function. */
export function tagsOf(node: { start: number }, { code, comments }: Analysis): string[] {
  let end = node.start;
  while (/\s/.test(code[end - 1] ?? "")) end--;
  const comment = comments.get(end);
  return [...(comment?.value.matchAll(/@(\w+)/g) ?? [])].map(([, tag]) => tag);
}
