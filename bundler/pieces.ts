// Linked text as a row of pieces, cut before each top-level function. Most pieces are the same from
// one pass to the next, and from one bundle to the next, so each is parsed only once.
import type { AnyNode } from "acorn";
import type { Reference, Variable } from "eslint-scope";
import MagicString from "magic-string";
import { type Analysis, analyse, tagsOf } from "./analysis.js";

/** Room for the pieces of several bundles. */
const MOST_REMEMBERED = 4000;

/** The compiler indents every function that is not at the top level. */
export function piecesOf(code: string): string[] {
  return code.split(/^(?=function )/m);
}

/** The same function, which remembers what it gave for the pieces that it has seen lately. */
export function remembering<Result>(read: (piece: string) => Result): (piece: string) => Result {
  const known = new Map<string, Result>();
  return (piece) => {
    const result = known.get(piece) ?? read(piece);
    known.delete(piece);
    if (known.set(piece, result).size > MOST_REMEMBERED) known.delete(known.keys().next().value!);
    return result;
  };
}

const analysePiece = remembering(analyse);

export interface Use {
  reference: Reference;
  piece: Analysis;
}

/** A name that is declared at the top level. */
export interface TopName {
  definition: Variable["defs"][number];
  /** The one that declares it. */
  piece: Analysis;
  uses: Use[];
}

/** A whole text, to ask about and to change. Each node's place is that within its own piece. */
export class Pieces {
  readonly all: Analysis[];
  /** In the order of their declarations. */
  readonly topNames = new Map<string, TopName>();
  /** The names that are used, and declared nowhere. */
  readonly freeNames = new Set<string>();
  readonly #outputs = new Map<Analysis, MagicString>();

  constructor(code: string) {
    this.all = piecesOf(code).map(analysePiece);
    for (const piece of this.all) {
      for (const { name, defs } of piece.top.variables)
        if (!this.topNames.has(name))
          this.topNames.set(name, { definition: defs[0], piece, uses: [] });
    }
    for (const piece of this.all) {
      for (const { references } of piece.top.variables) this.#addUses(references, piece);
      this.#addUses(piece.scopes[0].through, piece);
    }
  }

  /** The comment of the function that begins a piece ends the piece before. */
  tagsOf({ definition, piece }: TopName): string[] {
    const node = definition.node as AnyNode;
    if (node.start > 0) return tagsOf(node, piece);
    const before = this.all[this.all.indexOf(piece) - 1] as Analysis | undefined;
    return before ? tagsOf({ start: before.code.length }, before) : [];
  }

  /** Takes the changes to a piece. */
  outputOf(piece: Analysis): MagicString {
    if (!this.#outputs.has(piece)) this.#outputs.set(piece, new MagicString(piece.code));
    return this.#outputs.get(piece)!;
  }

  /** The text with its changes. */
  toString(): string {
    return this.all.map((piece) => this.#outputs.get(piece) ?? piece.code).join("");
  }

  #addUses(references: Reference[], piece: Analysis): void {
    for (const reference of references) {
      const { name } = reference.identifier;
      if (!this.topNames.get(name)?.uses.push({ reference, piece })) this.freeNames.add(name);
    }
  }
}

export function isAtTopLevel({ reference, piece }: Use): boolean {
  return reference.from.variableScope === piece.top;
}
