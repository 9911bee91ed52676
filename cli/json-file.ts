/** Reads JSON as people write it: with comments, trailing commas, `0x63` and `039173`. */
import {
  createScanner,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { FileError, quote } from "../sim/text-file.js";

const MAX_DEPTH = 8;
export const NOT_UTF8 = "this text is not UTF-8. Save the file as UTF-8.";

/** How a key is compared: in any letter case, and with or without `_`, `-` and spaces. */
export function foldKey(key: string): string {
  return key
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function fault(name: string, text: string, offset: number, message: string): FileError {
  return new FileError(`${name}, line ${text.slice(0, offset).split("\n").length}: ${message}`);
}

/**
 * Puts quotes around numbers that JSON forbids, so that a leading zero survives, and lowers the
 * case of `True`. Refuses deep nesting, which would overflow the parser's stack.
 */
function mendTokens(text: string, name: string): string {
  const scanner = createScanner(text, false);
  const bareWord = /(0x[\da-f]+|0\d+)\b(?!\.)|(?:true|false|null)\b|(\u00a0+)/iy;
  const pieces: string[] = [];
  let depth = 0;
  for (let start = 0; start < text.length; start = scanner.getPosition()) {
    bareWord.lastIndex = start;
    const word = bareWord.exec(text);
    if (word) {
      pieces.push(word[1] ? `"${word[1]}"` : word[2] ? " " : word[0].toLowerCase());
      scanner.setPosition(bareWord.lastIndex);
      continue;
    }
    scanner.scan();
    const token = text.slice(start, scanner.getPosition());
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth = Math.max(0, depth - 1);
    if (depth > MAX_DEPTH) throw fault(name, text, start, "this is nested too deeply.");
    pieces.push(token);
  }
  return pieces.join("");
}

function explain({ error, offset }: ParseError, text: string): string {
  const here = text.slice(offset).split("\n", 1)[0].trim();
  if (here.includes("\ufffd")) return NOT_UTF8;
  const problem = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const hint = /^[\p{L}'“”‘’]/u.test(here)
    ? ' Keys and text go in straight double quotes (").'
    : "";
  return `${problem} at ${here ? quote(here) : "the end"}.${hint}`;
}

/** `name` is the file's, for messages. */
export function parseJson(original: string, name: string): unknown {
  const text = mendTokens(original, name);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) throw fault(name, text, errors[0].offset, explain(errors[0], text));
  if (!tree) throw new FileError(`${name} is empty.`);

  function valueOf(node: Node): unknown {
    const children = node.children ?? [];
    if (node.type === "array") return children.map(valueOf);
    if (node.type === "string" && node.value.includes("\ufffd")) {
      throw fault(name, text, node.offset, NOT_UTF8);
    }
    if (node.type !== "object") return node.value;
    const seen = new Set<string>();
    return Object.fromEntries(
      children.map(({ children: [key, value] = [] }) => {
        if (seen.has(foldKey(key.value))) {
          throw fault(name, text, key.offset, `${quote(key.value)} is given twice.`);
        }
        seen.add(foldKey(key.value));
        return [key.value, valueOf(value)];
      }),
    );
  }
  return valueOf(tree);
}
