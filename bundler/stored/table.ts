// Turns the list of deferred functions into one string of tokens, which stays in flash.
import { type AnyNode, type ArrayExpression, parse } from "acorn";
import { simple } from "acorn-walk";
import { literal } from "../literal.js";
import { TABLE } from "./defer.js";
import { Rewriter } from "./rewriter.js";
import { tokenise } from "./tokenise.js";

/** Espruino's `eval` stops at it. */
const END = "\0";
/** Until they are known, places are taken to be as long as most: three bytes. */
const SOME_PLACE = 9999;

/** `code` is what `deferFunctions` gave, with arrow functions. */
export function packTable(code: string, firstPlace: number): string {
  const tree = parse(code, { ecmaVersion: 2015 });
  const rewriter = new Rewriter(code);
  const isTable = (node: AnyNode): boolean => node.type === "Identifier" && node.name === TABLE;
  let list!: ArrayExpression;
  let places: number[] = [];
  simple(tree, {
    VariableDeclarator: ({ id, init }) => isTable(id) && (list = init as ArrayExpression),
    MemberExpression(node) {
      if (!isTable(node.object) || node.property.type !== "Literal") return;
      const index = node.property.value as number;
      rewriter.replace(node, () => ` ${places[index] ?? SOME_PLACE} `);
    },
  });
  // Most entries are the same from one round to the next.
  const tokenised = new Map<string, string>();
  const entries = (): string[] =>
    list.elements.map((element) => {
      const text = rewriter.textOf(element!);
      if (!tokenised.has(text)) tokenised.set(text, tokenise(text) + END);
      return tokenised.get(text)!;
    });

  // A function's length depends on the places in it, so this goes on until none changes.
  let texts: string[];
  let before: string;
  do {
    before = `${places}`;
    texts = entries();
    let at = firstPlace;
    places = texts.map(({ length }) => (at += length) - length);
  } while (before !== `${places}`);
  rewriter.replace(list, () => literal(END.repeat(firstPlace) + texts.join("")));
  return rewriter.inside(tree);
}
