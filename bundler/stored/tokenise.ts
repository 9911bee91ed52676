// Code as it is stored on the board: with a byte for each keyword and operator, and strings and
// numbers as their bytes. That is a sixth smaller, and quicker to run.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import * as acorn from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";

type Tokenise = (code: string) => string;

/** Every kind of token, which Espruino has read since 2v26. */
const ALWAYS = 2;

const CATCH_TOKEN = "\xb2";

let tokeniser: Tokenise | undefined;

/** The `espruino` package's own start-up would load all of its plugins, and look for serial ports. */
function loadTokeniser(): Tokenise {
  const file = createRequire(import.meta.url).resolve("espruino/plugins/pretokenise.js");
  const Espruino = {
    Plugins: {} as { Pretokenise: { tokenise: Tokenise } },
    Config: { PRETOKENISE: ALWAYS },
    Core: { Env: { getBoardData: () => undefined }, Utils: { atob } },
  };
  runInNewContext(readFileSync(file, "utf8"), { Espruino, acorn, console });
  return Espruino.Plugins.Pretokenise.tokenise;
}

/** The minifier's short forms of the constants that as tokens take one byte. */
const KEYWORDS: Record<string, string> = { "!0": "true", "!1": "false", "void 0": "undefined" };

const LONG_BASE64 = /^([A-Za-z0-9+/]{4}){50,}$/;

/** What is stored as a token, and so cannot run into a name beside it. */
const ENDS_IN_TOKEN = /(![01]|void 0|[^\w$.](null|0|[1-9]\d{1,3}))$/;
const STARTS_WITH_TOKEN =
  /^(!|(if|else|do|while|for|function|return|var|throw|try|delete)(?![\w$]))/;

/**
 * Espruino ends a statement wherever it cannot go on, and takes a semicolon for another statement. So
 * it needs none before a name or a keyword, unless two names would run together.
 */
function needsSemicolon(code: string, at: number): boolean {
  const before = code.slice(Math.max(at - 10, 0), at).trimEnd();
  const after = code.slice(at + 1, at + 12).trimStart();
  if (STARTS_WITH_TOKEN.test(after)) return false;
  return !/^[A-Za-z_$]/.test(after) || (/[\w$/]$/.test(before) && !ENDS_IN_TOKEN.test(before));
}

/** As a token a digit would take two bytes, so it gets past the tokeniser as a name that starts with `digit`. */
function prepare(code: string, digit: string): string {
  const output = new MagicString(code);
  const markEnd = ({ end }: acorn.Node): void => {
    if (code[end - 1] === ";" && !needsSemicolon(code, end - 1))
      output.appendLeft(end, `${digit};`);
  };
  simple(acorn.parse(code, { ecmaVersion: 2015 }), {
    ExpressionStatement: markEnd,
    VariableDeclaration: markEnd,
    ThrowStatement: markEnd,
    ReturnStatement: (node) => node.argument && markEnd(node),
    Literal: ({ start, end, value }) => {
      // The tokeniser stores the bytes that `atob` would give, which are three for every four.
      if (typeof value === "string" && LONG_BASE64.test(value) && !code.endsWith("atob(", start))
        output.appendLeft(start, " btoa(atob(").appendLeft(end, "))");
      if (end - start === 1 && value) output.overwrite(start, end, ` ${digit}${value as number} `);
    },
    // The tokeniser leaves the word alone, for the sake of promises' `.catch`.
    CatchClause: ({ start }) => void output.appendLeft(start, digit),
    UnaryExpression: ({ start, end }) => {
      const keyword = KEYWORDS[code.slice(start, end)];
      if (keyword) output.overwrite(start, end, ` ${keyword} `);
      // The tokeniser drops every space, which would turn `a+ +b` into `a++b`.
      else if (/^([+-]) \1$/.test(code.slice(start - 2, start + 1)))
        output.appendLeft(start, "(").appendLeft(end, ")");
    },
  });
  return output.toString();
}

/** A string of bytes. */
export function tokenise(code: string): string {
  // A user's text, such as a station's name, could be anything.
  let digit = "$digit$";
  while (code.includes(digit)) digit += "$";
  return (tokeniser ??= loadTokeniser())(prepare(code, digit))
    .replaceAll(`;${digit};`, "")
    .replaceAll(`${digit}catch`, CATCH_TOKEN)
    .replaceAll(digit, "");
}
