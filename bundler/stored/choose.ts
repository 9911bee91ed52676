// Which functions of a minified program are deferred: kept as text in flash, and made as they are needed.
import type { AnyNode, Function, MemberExpression } from "acorn";
import { full } from "acorn-walk";
import type { Scope, Variable } from "eslint-scope";
import type { Analysis } from "../analysis.js";
import { SHARED_WITH_DEBUG } from "../private-names.js";
import { boundFunctions } from "./arrows.js";
import type { Tag } from "./tags.js";

export type FunctionNode = Function & AnyNode;

export interface Deferred {
  node: FunctionNode;
  /** The scope that it is made in. */
  home: Scope;
}

export interface Choice {
  /** Functions that go by a name, with the places that name them. */
  named: (Deferred & { declaration: AnyNode; uses: AnyNode[] })[];
  /** Functions that need no scope, and are held by a list or a private property. */
  held: Deferred[];
  /** The places at which one of those may be taken out again. */
  revivals: AnyNode[];
  /** The function with the tag @revives, whose place the maker takes. */
  reviver?: AnyNode;
  /** Private methods of which each version stands in another factory. */
  methods: { versions: Deferred[]; uses: MemberExpression[] }[];
}

/** A function takes three variables, and one for its scope and for each parameter. */
const FUNCTION_VARIABLES = 3;
/** A factory needs a function to make the others, which they have to pay for. */
const FEWEST_IN_FACTORY = 2;

/** As private-names.ts gives them. The first few are also used from outside the program. */
function isOwnPrivateName(name: string): boolean {
  const isShared = name.length === 1 && name.charCodeAt(0) - 65 < SHARED_WITH_DEBUG.length;
  return /^[A-Z]?[a-zA-Z]$/.test(name) && !isShared;
}

export class Chooser {
  readonly #choice: Choice = { named: [], held: [], revivals: [], methods: [] };
  readonly #functions = new Map<AnyNode, Scope>();
  readonly #bound: Set<AnyNode>;

  constructor(
    private readonly analysis: Analysis,
    private readonly tags: Map<number, Tag>,
    private readonly thrift: number,
  ) {
    for (const scope of analysis.scopes)
      if (scope.type === "function") this.#functions.set(scope.block as AnyNode, scope);
    this.#bound = boundFunctions(analysis.top.block as AnyNode);
  }

  choose(): Choice {
    const { top, scopes } = this.analysis;
    for (const home of scopes.filter((scope) => scope === top || this.#isFactory(scope)))
      for (const variable of home.variables) this.#considerVariable(variable, home);
    for (const node of this.#functions.keys()) {
      const isListed = this.#choice.reviver && this.tags.get(node.start) === "listed";
      if (isListed && this.#isMovable(node) && this.#homeOf(node) === top)
        this.#choice.held.push({ node, home: top });
    }
    for (const [name, { values, reads }] of this.#properties())
      if (isOwnPrivateName(name)) this.#considerProperty(values, reads);
    this.#dropLoners();
    return this.#choice;
  }

  #considerVariable({ defs, references }: Variable, home: Scope): void {
    const declaration = defs[0]?.node as AnyNode | undefined;
    if (defs.length !== 1 || !declaration || defs[0].type === "Parameter") return;
    const node = declaration.type === "VariableDeclarator" ? declaration.init : declaration;
    const writes = references.filter((use) => use.isWrite()).length;
    if (!node || !this.#isMovable(node) || writes > (node === declaration ? 0 : 1)) return;
    const uses = references.filter((use) => !use.isWrite()).map(({ identifier }) => identifier);
    if (this.tags.get(node.start) === "revives") {
      this.#choice.reviver = declaration;
      this.#choice.revivals.push(...uses);
    } else if (this.#isWorthIt([node], uses))
      this.#choice.named.push({ node, home, declaration, uses });
  }

  #considerProperty(values: AnyNode[], reads: MemberExpression[]): void {
    const { top } = this.analysis;
    const uses = reads.filter((read) => !this.#isTest(read));
    if (values.some((value) => this.#functions.has(value) && !this.#isMovable(value))) return;
    const lasting = values.filter((value) => this.#isMovable(value) && this.#isInSetUp(value));
    const free = lasting.filter((node) => this.#homeOf(node) === top) as FunctionNode[];
    const versions = lasting.map((node) => ({ node, home: this.#homeOf(node) }) as Deferred);
    const homes = new Set(versions.map(({ home }) => home));
    if (free.length < lasting.length && lasting.length === values.length) {
      // One that needs no scope is made by its factory all the same, like its fellows.
      for (const version of versions) version.home = this.#factoryAround(version.node);
      const isApart = new Set(versions.map(({ home }) => home)).size === versions.length;
      const isAtHome = [...homes].every(
        (home) => home === top || versions.some((version) => version.home === home),
      );
      const isInFactories = versions.every(({ home }) => home !== top);
      if (isApart && isAtHome && isInFactories && this.#isWorthIt(lasting, uses))
        this.#choice.methods.push({ versions, uses });
    } else if (free.length > 0 && this.#isWorthIt(free, uses, true)) {
      this.#choice.held.push(...free.map((node) => ({ node, home: top })));
      this.#choice.revivals.push(...uses);
    }
  }

  #dropLoners(): void {
    const choice = this.#choice;
    const all = [...choice.named, ...choice.methods.flatMap(({ versions }) => versions)];
    const isPaidFor = ({ home }: Deferred): boolean =>
      home === this.analysis.top ||
      all.filter((other) => other.home === home).length >= FEWEST_IN_FACTORY;
    choice.named = choice.named.filter(isPaidFor);
    choice.methods = choice.methods.filter(({ versions }) => versions.some(isPaidFor));
  }

  /** What is handed on while things are set up lives for ever, and what is compared must stay itself. */
  #isWorthIt(nodes: AnyNode[], uses: AnyNode[], mayBeHandedOn = false): boolean {
    const saved = (nodes as FunctionNode[]).reduce(
      (sum, { params }) => sum + FUNCTION_VARIABLES + params.length,
      0,
    );
    const isLasting = (use: AnyNode): boolean =>
      this.analysis.parentOf(use).type === "BinaryExpression" ||
      (!mayBeHandedOn && !this.#isCalled(use) && this.#isInSetUp(use));
    return uses.length > 0 && uses.length <= saved * this.thrift && !uses.some(isLasting);
  }

  /** By name: every value that a property is given, and every place that reads it. */
  #properties(): Map<string, { values: AnyNode[]; reads: MemberExpression[] }> {
    const found = new Map<string, { values: AnyNode[]; reads: MemberExpression[] }>();
    const entry = (name: string): { values: AnyNode[]; reads: MemberExpression[] } =>
      found.get(name) ?? found.set(name, { values: [], reads: [] }).get(name)!;
    full(this.analysis.top.block as AnyNode, (each) => {
      const node = each as AnyNode;
      if (node.type === "Property" && node.key.type === "Identifier")
        entry(node.key.name).values.push(node.value);
      if (node.type !== "MemberExpression" || node.computed || node.property.type !== "Identifier")
        return;
      const parent = this.analysis.parentOf(node);
      const { values, reads } = entry(node.property.name);
      if (parent.type !== "AssignmentExpression" || parent.left !== node) reads.push(node);
      // Where the assignment's own value is used too, the function has a second holder.
      else values.push(this.#isDiscarded(parent) ? parent.right : parent);
    });
    return found;
  }

  /** Whether it is a function that could be made afresh at each use, as an arrow function. */
  #isMovable(node: AnyNode): node is FunctionNode {
    const scope = this.#functions.get(node);
    if (!scope || this.tags.get(node.start) === "busy") return false;
    const hasOwnName = node.type === "FunctionExpression" && node.id;
    return !hasOwnName && !this.#bound.has(node);
  }

  #isFactory({ type, block }: Scope): boolean {
    return type === "function" && this.tags.get((block as AnyNode).start) === "factory";
  }

  #scopeAround(node: AnyNode): Scope {
    let outer = this.analysis.parentOf(node);
    while (outer && !this.#functions.has(outer)) outer = this.analysis.parentOf(outer);
    return outer ? this.#functions.get(outer)! : this.analysis.top;
  }

  #factoryAround(node: AnyNode): Scope {
    const scope = this.#scopeAround(node);
    const isFound = scope === this.analysis.top || this.#isFactory(scope);
    return isFound ? scope : this.#factoryAround(scope.block as AnyNode);
  }

  /** The innermost scope whose variables the function uses. */
  #homeOf(node: AnyNode): Scope {
    const used = new Set(this.#functions.get(node)!.through.map(({ resolved }) => resolved?.scope));
    let scope = this.#functions.get(node)!.upper!;
    while (scope !== this.analysis.top && !used.has(scope)) scope = scope.upper!;
    return scope;
  }

  /** Whether it stands at the top level or in a factory, or in a function that is run there at once. */
  #isInSetUp(node: AnyNode): boolean {
    const scope = this.#scopeAround(node);
    if (scope === this.analysis.top || this.#isFactory(scope)) return true;
    const around = scope.block as AnyNode;
    const user = this.analysis.parentOf(around);
    const isLooped =
      user.type === "CallExpression" &&
      this.analysis.code.slice(user.callee.start, user.callee.end).endsWith(".forEach");
    return (this.#isCalled(around) || isLooped) && this.#isInSetUp(around);
  }

  #isCalled(node: AnyNode): boolean {
    const parent = this.analysis.parentOf(node);
    return parent.type === "CallExpression" && parent.callee === node;
  }

  /** Whether all that matters of it is that it is there. */
  #isTest(node: AnyNode): boolean {
    const parent = this.analysis.parentOf(node);
    if (parent.type === "UnaryExpression") return true;
    if ("test" in parent) return parent.test === node;
    if (parent.type !== "LogicalExpression") return false;
    return (parent.operator === "&&" && parent.left === node) || this.#isTest(parent);
  }

  #isDiscarded(node: AnyNode): boolean {
    const parent = this.analysis.parentOf(node);
    const isLast = parent.type === "LogicalExpression" && parent.right === node;
    return parent.type === "ExpressionStatement" || (isLast && this.#isDiscarded(parent));
  }
}
