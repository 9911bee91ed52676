import { readFileSync } from "node:fs";
import { compiledFiles, packagePath } from "./paths.js";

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

/** Lists of the names that can meet on one object, as private-groups.ts wrote them. */
export const GROUPS_FILE = "build/board/private-groups.js";

const SHORT_NAMES = [
  ...LETTERS,
  ...LETTERS.slice(0, 26).flatMap((first) => LETTERS.map((second) => first + second)),
];

let groups: string[][] | undefined;

function countUses(texts: { code: string; weight: number }[]): Map<string, number> {
  const uses = new Map<string, number>();
  for (const { code, weight } of texts) {
    for (const [name] of code.matchAll(new RegExp(`\\b(${PRIVATE})\\b`, "g")))
      uses.set(name, (uses.get(name) ?? 0) + weight);
  }
  return uses;
}

/** Those that Si47xxDebug knows come first, and then the commonest. */
function ranked(uses: Map<string, number>): string[] {
  const byUse = [...uses].sort(([a, aUses], [b, bUses]) => bUses - aUses || (a < b ? -1 : 1));
  return [...new Set([...SHARED_WITH_DEBUG, ...byUse.map(([name]) => name)])];
}

/** A short name of its own for each private property in this code. */
export function ownNames(code: string): Map<string, string> {
  const names = ranked(countUses([{ code, weight: 1 }]));
  return new Map(names.map((name, rank) => [name, SHORT_NAMES[rank]]));
}

/** A short name for each, which properties share if they never meet on one object. */
export function sharedNames(uses: Map<string, number>): Map<string, string> {
  groups ??= JSON.parse(
    readFileSync(packagePath(GROUPS_FILE), "utf8").trim().slice(0, -1),
  ) as string[][];
  const grouped = new Set(groups.flat());
  const short = new Map(SHARED_WITH_DEBUG.map((name, rank) => [name, SHORT_NAMES[rank]]));
  for (const name of ranked(uses).filter((each) => !short.has(each))) {
    const fellows = new Set(groups.filter((group) => group.includes(name)).flat());
    const mayMeet = (other: string): boolean =>
      fellows.has(other) || !grouped.has(name) || !grouped.has(other);
    const taken = new Set([...short].filter(([other]) => mayMeet(other)).map(([, each]) => each));
    short.set(
      name,
      SHORT_NAMES.find((each) => !taken.has(each))!,
    );
  }
  return short;
}

let namesOfModules: Map<string, string> | undefined;

/** Modules are loaded apart, so they must agree: theirs come from the whole driver. */
export function moduleNames(): Map<string, string> {
  return (namesOfModules ??= sharedNames(
    countUses(
      compiledFiles("build/board/src").map((file) => ({
        code: readFileSync(file, "utf8"),
        weight: TIGHT_FILES.test(file) ? 10 : 1,
      })),
    ),
  ));
}
