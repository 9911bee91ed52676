import { readFileSync } from "node:fs";
import { compiledFiles } from "./paths.js";

/** The files behind the modules that must fit 12 KB together. */
const TIGHT_FILES =
  /[/\\](chip|power|reset|i2c|timer|queue|identity|receiver|fm[/\\](index|rds)|decoder|segments)\.js$/;

/**
 * The properties that no user sees, as a pattern: those that start with `_`, and the ends of a band.
 * Espruino's own `_options` is where a port keeps what it was set up with.
 */
export const PRIVATE = "_(?!options\\b)[a-zA-Z]\\w+|bottom|top";

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"];

/** What Si47xxDebug reaches for, in a firmware as in the modules. */
export const SHARED_WITH_DEBUG = [
  "_core",
  "_bus",
  "_write",
  "_read",
  "_active",
  "_component",
  "_traits",
];

/**
 * A short name for each private property in these texts, the commonest the shortest, in the form of
 * terser's name cache.
 */
export function shortNames(texts: { code: string; weight: number }[]): Record<string, string> {
  const uses = new Map(SHARED_WITH_DEBUG.map((name, rank) => [name, 1e9 / 2 ** rank]));
  for (const { code, weight } of texts) {
    for (const [name] of code.matchAll(new RegExp(`\\b(${PRIVATE})\\b`, "g"))) {
      uses.set(name, (uses.get(name) ?? 0) + weight);
    }
  }
  const short = [
    ...LETTERS,
    ...LETTERS.slice(0, 26).flatMap((first) => LETTERS.map((second) => first + second)),
  ];
  const ranked = [...uses].sort(([a, aUses], [b, bUses]) => bUses - aUses || (a < b ? -1 : 1));
  return Object.fromEntries(ranked.map(([name], rank) => [`$${name}`, short[rank]]));
}

let namesOfModules: Record<string, string> | undefined;

/** Modules are loaded apart, so they must agree: theirs come from the whole driver. */
export function shortNamesOfModules(): Record<string, string> {
  namesOfModules ??= shortNames(
    compiledFiles("build/board/src").map((file) => ({
      code: readFileSync(file, "utf8"),
      weight: TIGHT_FILES.test(file) ? 10 : 1,
    })),
  );
  return { ...namesOfModules };
}
