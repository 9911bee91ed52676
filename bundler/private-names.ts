import { readFileSync } from "node:fs";
import { compiledFiles } from "./paths.js";

/** The files behind the modules that must fit 12 KB together. */
const TIGHT_FILES = /[/\\](chip|power|queue|identity|receiver|fm|fm-rds|decoder|segments)\.js$/;

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"];

/**
 * A short name for each property of the driver that starts with `_`, the commonest the shortest,
 * in the form of terser's name cache.
 */
export function privateNames(): Record<string, string> {
  const uses = new Map<string, number>();
  for (const file of compiledFiles("build/board/src")) {
    const weight = TIGHT_FILES.test(file) ? 10 : 1;
    for (const [name] of readFileSync(file, "utf8").matchAll(/\b_[a-zA-Z]\w+/g)) {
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
