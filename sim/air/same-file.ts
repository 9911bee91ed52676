import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { FileError, quote, readTextFile } from "../text-file.js";
import { MAX_BURST_BYTES, sameMessage, USUAL_BODY, type Burst, type SameMessage } from "./same.js";

const MAX_SAME_FILE_BYTES = 4 << 20;
/** Deeper JSON than this is no list of messages, and would exhaust the parser's stack. */
const MAX_NESTING = 64;

type Fail = (node: { offset: number }, problem: string) => never;

function member(node: Node, name: string): Node | undefined {
  if (node.type !== "object") return undefined;
  return node.children?.find((pair) => pair.children?.[0].value === name)?.children?.[1];
}

function textOf(node: Node | undefined): string | undefined {
  return node?.type === "string" ? (node.value as string) : undefined;
}

function readBurst(node: Node, header: string | undefined, fail: Fail): Burst | null {
  if (node.type === "null") return null;
  const hex = textOf(member(node, "hex"))?.replace(/\s/g, "");
  if (hex === undefined || hex.length % 2 || /[^\da-f]/i.test(hex)) {
    return fail(node, 'a burst needs "hex", with two hex digits for each byte after ZCZC');
  }
  const bytes = [...Buffer.from(hex, "hex")];
  if (bytes.length > MAX_BURST_BYTES) fail(node, `a burst holds ${MAX_BURST_BYTES} bytes at most`);
  const given = member(node, "confidence");
  const digits = given && given.type !== "null" ? textOf(given) : "3".repeat(bytes.length);
  if (digits?.length !== bytes.length || /[^0-3]/.test(digits)) {
    return fail(node, `"confidence" must be a string of ${bytes.length} digits from 0 to 3`);
  }
  // A chip decodes about ten bytes past the end of a header.
  const extra = header === undefined ? 0 : bytes.length - (header.length - "ZCZC".length);
  return { bytes, confidence: [...digits].map(Number), junk: Math.max(0, Math.min(extra, 10)) };
}

function readMessage(node: Node, fail: Fail): SameMessage {
  const list = member(node, "bursts");
  if (list?.type !== "array" || !list.children || list.children.length > 3) {
    return fail(node, 'a message needs "bursts", a list of up to three');
  }
  const header = textOf(member(node, "header"));
  return { ...USUAL_BODY, bursts: list.children.map((each) => readBurst(each, header, fail)) };
}

function checkNesting(text: string, fail: Fail): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.){0,4096}"|[[\]{}]/g)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth = Math.max(0, depth - 1);
    if (depth > MAX_NESTING) fail({ offset: index }, "the JSON is nested too deeply");
  }
}

function parseJson(text: string, name: string): SameMessage[] {
  const fail: Fail = ({ offset }, problem) => {
    throw new FileError(`${name}, line ${text.slice(0, offset).split("\n").length}: ${problem}.`);
  };
  checkNesting(text, fail);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0)
    fail(errors[0], `not valid JSON (${printParseErrorCode(errors[0].error)})`);
  const nodes = root?.type === "array" ? root.children : root && [root];
  return (nodes ?? []).map((node) => readMessage(node, fail));
}

function parseLines(text: string, name: string): SameMessage[] {
  return text.split("\n").flatMap((raw, index) => {
    // Decoders such as multimon-ng print "EAS: " first, and NNNN on a line of its own.
    const line = raw
      .replace(/\u00a0/g, " ")
      .trim()
      .replace(/^EAS: */, "");
    if (line === "" || line === "NNNN" || line.startsWith("#")) return [];
    try {
      return [sameMessage(line, { seed: index })];
    } catch (error) {
      const problem = `${quote(line)} cannot be sent. ${(error as RangeError).message}`;
      throw new FileError(`${name}, line ${index + 1}: ${problem}`, { cause: error });
    }
  });
}

/** One header a line, or JSON: a list of messages, each with `bursts` of `hex` and `confidence`. */
export function parseSameFile(text: string, name: string): SameMessage[] {
  const messages = /^\s*[[{/]/.test(text) ? parseJson(text, name) : parseLines(text, name);
  if (messages.length === 0) throw new FileError(`${name} holds no SAME message.`);
  return messages;
}

export function readSameFile(path: string): SameMessage[] {
  return parseSameFile(readTextFile(path, MAX_SAME_FILE_BYTES), path);
}
