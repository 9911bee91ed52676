/** Reads pre-tokenised code back into text, as Espruino's lexer (jslex.c) would take it. */

const FIRST_TOKEN = 138;
/** What the bytes from `FIRST_TOKEN` on stand for. */
const TOKENS = `== === != !== <= << <<= >= >> >>> >>= >>>= += -= ++ -- *= /= %= &= && |= || ^= =>
  if else do while for break continue function return var let const this throw try catch finally
  true false null undefined new in instanceof switch case default delete typeof void debugger
  class extends super static of`.split(/\s+/);

enum Raw {
  ShortString = 0xd1,
  LongString,
  Zero,
  Byte,
  Word,
}

/** What may hold such bytes without their being tokens: a comment, or a string in quotes. */
const OPAQUE = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\//y;
/** After these, a slash divides. */
const ENDS_VALUE = /(?:[)\]}"'`]|(?<!\breturn|\btypeof|\bcase)(?<=[\w$]))\s*$/;

function matchAt(pattern: RegExp, code: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(code)?.[0];
}

/** The text of the piece at this place, and how many bytes it takes. */
function readPiece(code: string, at: number, before: string): [text: string, bytes: number] {
  const byte = code.charCodeAt(at);
  const low = code.charCodeAt(at + 1);
  const word = low | (code.charCodeAt(at + 2) << 8);
  if (byte === Raw.ShortString) return [JSON.stringify(code.substr(at + 2, low)), 2 + low];
  if (byte === Raw.LongString) return [JSON.stringify(code.substr(at + 3, word)), 3 + word];
  if (byte === Raw.Zero) return [" 0 ", 1];
  if (byte === Raw.Byte) return [` ${(low << 24) >> 24} `, 2];
  if (byte === Raw.Word) return [` ${(word << 16) >> 16} `, 3];
  const token = TOKENS[byte - FIRST_TOKEN] as string | undefined;
  if (token) return [` ${token} `, 1];
  const text =
    matchAt(OPAQUE, code, at) ??
    (code[at] === "/" && !ENDS_VALUE.test(before) ? matchAt(REGEX, code, at) : undefined) ??
    code[at];
  return [text, text.length];
}

/**
 * Espruino needs no semicolon between two statements, and JavaScript then wants a new line. This says
 * where one may be missing: never between two words, and never where a new line would do harm.
 */
function mayBeginStatement(piece: string, before: string): boolean {
  if (!/^ ?[A-Za-z_$!]/.test(piece) || /^ (return|throw) $/.test(before)) return false;
  return /[^\w$./]$/.test(before) || /^[ !]/.test(piece);
}

/** The global through which `eval` gets its text, since Espruino's takes tokens too. */
export const EVAL_READER = "$detokenise";

/** `onPiece` hears where in the text each place of the code has got to. A zero byte ends the code. */
export function detokenise(
  code: string,
  onPiece?: (at: number, textAt: number, bytes: number) => void,
): string {
  let text = "";
  let before = "";
  let isTokenised = false;
  let isSpaced = false;
  /** For each open bracket, what closes it. */
  const closers: string[] = [];
  for (let at = 0; at < code.length && code[at] !== "\0";) {
    const [piece, bytes] = readPiece(code, at, before);
    isTokenised ||= code.charCodeAt(at) >= FIRST_TOKEN;
    if (isTokenised && !isSpaced && mayBeginStatement(piece, before)) text += "\n";
    onPiece?.(at, text.length, bytes);
    if (piece === "(") {
      const isEval = /(?<![\w$.])eval$/.test(code.slice(Math.max(at - 5, 0), at));
      text += isEval ? `(${EVAL_READER}(` : piece;
      closers.push(isEval ? "))" : ")");
    } else text += piece === ")" ? (closers.pop() ?? piece) : piece;
    if (!(isSpaced = !piece.trim())) before = piece;
    at += bytes;
  }
  return text;
}

/** What `EVAL_READER` is to be. The same few functions are made over and over. */
export function createEvalReader(): (code: unknown) => unknown {
  /** By its length, which is quicker to look up than a long text. */
  const known = new Map<number, [code: string, text: string]>();
  return (code) => {
    if (typeof code !== "string") return code;
    if (known.get(code.length)?.[0] !== code) known.set(code.length, [code, detokenise(code)]);
    return known.get(code.length)![1];
  };
}
