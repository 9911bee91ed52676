// Replaces nodes of a syntax tree by text that may itself be made of replaced nodes.
import type { AnyNode } from "acorn";

export class Rewriter {
  readonly #replacements = new Map<AnyNode, () => string>();
  /** Outer nodes before the ones in them. */
  #sorted: AnyNode[] | undefined;

  constructor(readonly code: string) {}

  replace(node: AnyNode, text: () => string): void {
    this.#replacements.set(node, text);
    this.#sorted = undefined;
  }

  textOf(node: AnyNode): string {
    return this.#replacements.get(node)?.() ?? this.inside(node);
  }

  /** The node's own text, with only the nodes within it replaced. */
  inside(node: AnyNode): string {
    this.#sorted ??= [...this.#replacements.keys()].sort(
      (a, b) => a.start - b.start || b.end - a.end,
    );
    let text = "";
    let at = node.start;
    for (const inner of this.#sorted) {
      if (inner.start >= node.end) break;
      if (inner === node || inner.start < at || inner.end > node.end) continue;
      text += this.code.slice(at, inner.start) + this.textOf(inner);
      at = inner.end;
    }
    return text + this.code.slice(at, node.end);
  }
}
