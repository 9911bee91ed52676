// For the boards with few variables. A function costs about six for as long as it exists, and text in
// flash none. So the functions that choose.ts picks go into one table, and are made from it with
// `eval` each time that they are needed, which takes about a millisecond.
//
// | in the bundle           | as stored, where 12 is the function's place in the table |
// | ----------------------- | -------------------------------------------------------- |
// | `f(a)`, at the top      | `$(12)(a)`                                               |
// | `f(a)`, in a factory    | `m(12)(a)`: `m` is that factory's maker                  |
// | `list.push(function…)`  | `list.push(12)`, and `revive(x)` is `$(x)`               |
// | `o._f = function…`      | `o._f = 12`, and `o._f(a)` is `$(o._f)(a)`               |
// | the same, in a factory  | `o._f = m`, and `o._f(a)` is `o._f(12)(a)`               |
import type { AnyNode, VariableDeclaration } from "acorn";
import type { Scope } from "eslint-scope";
import { type Analysis, analyse } from "../analysis.js";
import { type Choice, Chooser, type Deferred, type FunctionNode } from "./choose.js";
import { Rewriter } from "./rewriter.js";
import type { Tagged } from "./tags.js";

/** Globals that globals.ts does not give out, and the minifier is told to leave alone. */
export const MAKER = "$";
export const TABLE = "$$";

/**
 * What `eval` makes would keep the maker's own scope, and each of its closures would pay for that too.
 * So it gets the scope of a sibling instead, which Espruino holds under a hidden name. `p` is the place,
 * and `s` the sibling.
 */
const TOP_MAKER =
  `function ${MAKER}(p,s){` +
  `if("number"==typeof p)p=eval(${TABLE}.substr(p)),s=${MAKER};` +
  `if(s)p["\\xffsco"]=s["\\xffsco"];return p}`;

export interface WithTable {
  /** It begins by declaring TABLE as a list of functions. `TABLE[n]` stands for the place of one. */
  code: string;
  /** The numbers below this are keys, so no function may have one as its place. */
  firstPlace: number;
  /** Where the bundle as it was given has a function made. */
  made: [start: number, end: number][];
}

function unusedName({ block, through }: Scope, { scopes }: Analysis, taken: string[]): string {
  const { start, end } = block as AnyNode;
  const inner = scopes.filter(
    ({ block }) => (block as AnyNode).start >= start && (block as AnyNode).end <= end,
  );
  const used = new Set([
    ...taken,
    ...inner.flatMap(({ variables }) => variables.map(({ name }) => name)),
    ...through.map(({ identifier }) => identifier.name),
  ]);
  const letters = [..."zyxwvutsrqponmlkjihfedcbaZYXWVUTSRQPONMLKJIHGFDCBA"];
  return [...letters, ...letters.map((letter) => `z${letter}`)].find((name) => !used.has(name))!;
}

function removeDeclarations(choice: Choice, rewriter: Rewriter, { parentOf }: Analysis): void {
  const gone = new Set(choice.named.map(({ declaration }) => declaration));
  for (const declaration of gone) {
    if (declaration.type !== "VariableDeclarator") rewriter.replace(declaration, () => "");
    else {
      const statement = parentOf(declaration) as VariableDeclaration;
      const end = rewriter.code[statement.end - 1] === ";" ? ";" : "";
      const kept = statement.declarations.filter((other) => !gone.has(other));
      rewriter.replace(statement, () =>
        kept.length > 0 ? `var ${kept.map((other) => rewriter.textOf(other))}${end}` : "",
      );
    }
  }
}

export function deferFunctions({ code, tags }: Tagged, thrift: number): WithTable {
  const analysis = analyse(code);
  const choice = new Chooser(analysis, tags, thrift).choose();
  const rewriter = new Rewriter(code);
  // A variable can hold a small number in itself, so the places that are held come first.
  const table: Deferred[] = [
    ...choice.held,
    ...choice.named,
    ...choice.methods.flatMap(({ versions }) => versions),
  ];
  const placeOf = (deferred: Deferred): string => `${TABLE}[${table.indexOf(deferred)}]`;

  const makers = new Map([[analysis.top, MAKER]]);
  for (const { home } of table) {
    const around = [...makers].filter(([{ block }]) => {
      const [one, other] = [block as AnyNode, home.block as AnyNode];
      return one.start < other.end && other.start < one.end;
    });
    const taken = around.map(([, name]) => name);
    if (!makers.has(home)) makers.set(home, unusedName(home, analysis, taken));
  }

  removeDeclarations(choice, rewriter, analysis);
  for (const deferred of choice.named) {
    for (const use of deferred.uses)
      rewriter.replace(use, () => `${makers.get(deferred.home)}(${placeOf(deferred)})`);
  }
  for (const deferred of choice.held) rewriter.replace(deferred.node, () => placeOf(deferred));
  for (const use of choice.revivals) {
    if (use.type === "Identifier") rewriter.replace(use, () => MAKER);
    else rewriter.replace(use, () => `${MAKER}(${rewriter.inside(use)})`);
  }

  // A method that has several versions is asked for by a key, which each maker turns into a place.
  const manifold = choice.methods.filter(({ versions }) => versions.length > 1);
  for (const method of choice.methods) {
    const key = manifold.includes(method) ? manifold.indexOf(method) : placeOf(method.versions[0]);
    for (const { node, home } of method.versions) rewriter.replace(node, () => makers.get(home)!);
    for (const use of method.uses) rewriter.replace(use, () => `${rewriter.inside(use)}(${key})`);
  }
  for (const [home, maker] of makers) {
    if (home === analysis.top) continue;
    const versions = manifold.map((method) => method.versions.find((one) => one.home === home));
    const places = versions
      .slice(0, versions.findLastIndex(Boolean) + 1)
      .map((version) => (version ? placeOf(version) : 0));
    const key = unusedName(home, analysis, [...makers.values()]);
    const place = places.length > 0 ? `[${places}][${key}]||${key}` : key;
    const { body } = home.block as FunctionNode;
    const declaration = `function ${maker}(${key}){${key}=eval(${TABLE}.substr(${place}));return ${MAKER}(${key},${maker})}`;
    rewriter.replace(body, () => `{${declaration}${rewriter.inside(body).slice(1)}`);
  }

  if (choice.reviver) rewriter.replace(choice.reviver, () => "");

  const entries = table.map(
    ({ node }) =>
      `function(${node.params.map((name) => rewriter.textOf(name))})${rewriter.textOf(node.body)}`,
  );
  const uses = [...choice.named, ...choice.methods].flatMap(({ uses }) => uses);
  return {
    code: `var ${TABLE}=[${entries}];${TOP_MAKER}${rewriter.inside(analysis.top.block as AnyNode)}`,
    firstPlace: manifold.length + 1,
    made: [...uses, ...choice.revivals].map(({ start, end }) => [start, end]),
  };
}
