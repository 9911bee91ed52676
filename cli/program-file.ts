/** Reads a user's own JavaScript program, as the code that a board stores and the modules it names. */
import { type AnyNode, getLineInfo, parse, type Token, tokTypes } from "acorn";
import { simple as walk } from "acorn-walk";
import type { Board } from "../boards/index.js";
import { MODULES } from "../bundler/index.js";
import { encodeUtf8, escapeHighBytes } from "../sim/board/values.js";
import { FileError, quote, readTextFile } from "../sim/text-file.js";
import { nearest } from "./config/values.js";
import { NOT_UTF8 } from "./json-file.js";

const MAX_PROGRAM_BYTES = 1 << 20;
const BEYOND_ASCII = /\P{ASCII}/u;

export interface Program {
  /** The file's, for messages. */
  name: string;
  /** A string of bytes. */
  code: string;
  /** The driver's modules that it requires by name. */
  modules: string[];
  /** It also requires a module whose name is known only as it runs. */
  computesNames: boolean;
}

class SourceError extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

function parseSource(text: string): { tree: AnyNode; tokens: Token[] } {
  const tokens: Token[] = [];
  try {
    return { tree: parse(text, { ecmaVersion: "latest", onToken: tokens }), tokens };
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    const offset = Number(error.pos);
    const here = text.slice(offset).split("\n", 1)[0].trim();
    if (here.startsWith("\ufffd")) throw new SourceError(offset, NOT_UTF8);
    if (/^(import|export)\b/.test(here)) {
      throw new SourceError(offset, 'a board has no import or export. Write require("Si47xx").');
    }
    const problem = error.message.replace(/ \(\d+:\d+\)$/, "");
    throw new SourceError(offset, `syntax error at ${here ? quote(here) : "the end"}: ${problem}.`);
  }
}

/** Text becomes escapes of its UTF-8 bytes, which every build of the interpreter reads alike. */
function encodeToken(source: string, { type, start }: Token): string {
  if (!BEYOND_ASCII.test(source)) return source;
  if (source.includes("\ufffd")) throw new SourceError(start, NOT_UTF8);
  if (type === tokTypes.name || type === tokTypes.privateId) {
    throw new SourceError(start, `Espruino takes only ASCII in a name, unlike ${quote(source)}.`);
  }
  // A backslash before such a letter means nothing, but would spoil the letter's escape.
  const plain = source.replace(/\\(.)/gsu, (pair, next) => (BEYOND_ASCII.test(next) ? next : pair));
  return escapeHighBytes(encodeUtf8(plain));
}

/** Code that is pasted from a web page brings spaces that Espruino does not know. */
function encodeGap(source: string): string {
  return encodeUtf8(source.replace(/[\u2028\u2029]/g, "\n").replace(/[^\S\n\t]/g, " "));
}

function encode(text: string, tokens: Token[]): string {
  const pieces = tokens.map(
    (token, index) =>
      encodeGap(text.slice(tokens[index - 1]?.end ?? 0, token.start)) +
      encodeToken(text.slice(token.start, token.end), token),
  );
  return pieces.join("");
}

function constantText(node: AnyNode | undefined): string | undefined {
  if (node?.type === "Literal") return String(node.value);
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0].value.raw;
}

function unknownModule(name: string, board: Board): string {
  const known = [...Object.keys(MODULES), ...board.modules];
  const advice = /47|^storage$/i.test(name)
    ? `Did you mean "${nearest(name, known)}"?`
    : `A program can require the driver's modules, ${board.modules.join(" and ")}.`;
  return `there is no module ${quote(name)}. ${advice}`;
}

function findModules(tree: AnyNode, board: Board): Pick<Program, "modules" | "computesNames"> {
  const modules = new Set<string>();
  let computesNames = false;
  walk(tree, {
    CallExpression({ callee, arguments: [argument], start }) {
      if (callee.type !== "Identifier" || callee.name !== "require") return;
      const name = constantText(argument);
      if (name === undefined) computesNames = true;
      else if (Object.hasOwn(MODULES, name)) modules.add(name);
      else if (!board.modules.includes(name))
        throw new SourceError(start, unknownModule(name, board));
    },
  });
  return { modules: [...modules], computesNames };
}

/** `name` is the file's, for messages. */
export function parseProgram(source: string, name: string, board: Board): Program {
  if (!source.trim()) throw new FileError(`${name} is empty.`);
  const text = source.replace(/^#!/, "//");
  try {
    const { tree, tokens } = parseSource(text);
    return { name, code: encode(text, tokens), ...findModules(tree, board) };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new FileError(`${name}, line ${getLineInfo(text, error.offset).line}: ${error.message}`);
  }
}

export function readProgram(file: string, board: Board): Program {
  if (/\.[cm]?ts$/i.test(file)) {
    throw new FileError(`${file} is TypeScript. Compile it, and give the JavaScript.`);
  }
  return parseProgram(readTextFile(file, MAX_PROGRAM_BYTES), file, board);
}
