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

/** A string may itself be an arrow function in tokens, for `eval`. */
function quoted(bytes: string): string {
  const isFunction = /^(?:[\w$]+|\([\w$,]*\))\xa2\{/.test(bytes);
  return JSON.stringify(isFunction ? detokenise(bytes) : bytes);
}

/** The text of the piece at this place, and how many bytes it takes. */
function readPiece(code: string, at: number, before: string): [text: string, bytes: number] {
  const byte = code.charCodeAt(at);
  const low = code.charCodeAt(at + 1);
  const word = low | (code.charCodeAt(at + 2) << 8);
  if (byte === Raw.ShortString) return [quoted(code.substr(at + 2, low)), 2 + low];
  if (byte === Raw.LongString) return [quoted(code.substr(at + 3, word)), 3 + word];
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

/** `onPiece` hears where in the text each place of the code has got to. */
export function detokenise(code: string, onPiece?: (at: number, textAt: number) => void): string {
  let text = "";
  let before = "";
  for (let at = 0; at < code.length;) {
    const [piece, bytes] = readPiece(code, at, before);
    onPiece?.(at, text.length);
    text += piece;
    if (piece.trim()) before = piece;
    at += bytes;
  }
  return text;
}
