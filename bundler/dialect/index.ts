/** Proves that a finished bundle keeps to the part of ES5 that Espruino runs correctly. */
import { getLineInfo } from "acorn";
import { type Bundle, parseBundle } from "./bundle.js";
import { checkHoisting } from "./hoisting.js";
import { checkLibrary } from "./library.js";
import { checkSyntax } from "./syntax.js";

const MOST_PROBLEMS_SHOWN = 10;
const SNIPPET_CHARACTERS_BEFORE = 30;
const SNIPPET_CHARACTERS_AFTER = 50;

function describe(code: string, name: string, offset: number, problem: string): string {
  const { line, column } = getLineInfo(code, offset);
  const start = offset - Math.min(column, SNIPPET_CHARACTERS_BEFORE);
  const [snippet] = code.slice(start, offset + SNIPPET_CHARACTERS_AFTER).split(/[\r\n]/);
  return [
    `${name}:${line}:${column + 1}: ${problem}`,
    `    ${snippet.replace(/[^ -~]/g, " ")}`,
    `    ${" ".repeat(offset - start)}^`,
  ].join("\n");
}

/** Throws an error that names each place where Espruino would not do as the code says. */
export function checkDialect(code: string, name: string): void {
  let bundle: Bundle;
  try {
    bundle = parseBundle(code);
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    const problem = `not ES5: ${error.message.replace(/ \(\d+:\d+\)$/, "")}`;
    throw new Error(describe(code, name, Number(error.pos), problem), { cause: error });
  }

  const problems = new Map<number, string>();
  for (const check of [checkSyntax, checkLibrary, checkHoisting]) {
    check(bundle, (node, problem) => problems.set(node.start, problems.get(node.start) ?? problem));
  }
  if (!problems.size) return;

  const lines = [...problems]
    .sort(([a], [b]) => a - b)
    .slice(0, MOST_PROBLEMS_SHOWN)
    .map(([offset, problem]) => describe(code, name, offset, problem));
  if (problems.size > lines.length) lines.push(`and ${problems.size - lines.length} more`);
  throw new Error(lines.join("\n"));
}
