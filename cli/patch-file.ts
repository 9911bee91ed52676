/**
 * Reads a component patch (guide 7.2) into its rows of 8 bytes: a command, 0x15 or 0x16, and seven
 * arguments. A patch comes as a `.csg` file, one row a line; as a C header with an array of those
 * bytes; or as a compressed C header, with rows of seven and a second array that numbers the 0x15 rows.
 */
import { FileError, quote, readTextFile } from "../sim/text-file.js";

const ROW_BYTES = 8;
const PATCH_ARGS = 0x15;
const PATCH_DATA = 0x16;
/** A patch that replaces the chip's whole memory (guide 7.2.2). */
export const MAX_PATCH_BYTES = 15856;
const MAX_PATCH_FILE_BYTES = 1 << 20;

/** A number in the file, and the line that it stands on. */
interface Entry {
  value: number;
  line: number;
}

class LineError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Removes comments and `#` lines, but none of their line ends. */
function stripComments(text: string): string {
  return text.replace(/\/\*[^]*?(?:\*\/|$)|(?:\/\/|#)[^\n]*/g, (comment) =>
    comment.replace(/[^\n]+/g, " "),
  );
}

function readEntries(text: string, line: number): Entry[] {
  const words = text.split(/[\s,;]+/).filter((word) => word !== "");
  return words.map((word) => {
    // No leading zeros: C would read them as octal, and a person as hexadecimal.
    const digits = /^(0x[\da-f]{1,4}|0|[1-9]\d{0,4})u?$/i.exec(word);
    if (!digits) throw new LineError(line, `${quote(word)} is not a number such as 0x15.`);
    return { value: Number(digits[1]), line };
  });
}

function csgBytes(text: string): Entry[] {
  return text.split("\n").flatMap((content, index) => {
    const row = readEntries(content, index + 1);
    if (row.length !== 0 && row.length !== ROW_BYTES) {
      throw new LineError(index + 1, `a row has ${ROW_BYTES} bytes, and this has ${row.length}.`);
    }
    return row;
  });
}

/** The contents of each pair of braces that follows an `=`. */
function readArrays(text: string): Entry[][] {
  const arrays: Entry[][] = [];
  let open: { line: number; entries: Entry[] } | undefined;
  let previous = "";
  for (const [index, content] of text.split("\n").entries()) {
    for (const piece of content.split(/([{}])/)) {
      if (open && piece === "}") {
        if (open.entries.length > 0) arrays.push(open.entries);
        open = undefined;
      } else if (open) {
        for (const entry of readEntries(piece, index + 1)) open.entries.push(entry);
      } else if (piece === "{" && previous.endsWith("=")) {
        open = { line: index + 1, entries: [] };
      }
      previous = piece.trim() || previous;
    }
  }
  if (open) throw new LineError(open.line, "this array is never closed. Is the file cut short?");
  return arrays;
}

function checkWholeRows(bytes: Entry[], rowBytes: number): void {
  const spare = bytes.length % rowBytes;
  if (spare === 0) return;
  const perLine = new Map<number, number>();
  for (const { line } of bytes) perLine.set(line, (perLine.get(line) ?? 0) + 1);
  const ragged = [...perLine].filter(([, count]) => count % rowBytes !== 0);
  // Where the file has whole rows on its lines, the one that has not is the culprit.
  const line = ragged.length === 1 ? ragged[0][0] : bytes[bytes.length - 1].line;
  throw new LineError(line, `a row has ${rowBytes} bytes, and this leaves one of ${spare}.`);
}

function expand(data: Entry[], argumentRows: Entry[]): Entry[] {
  const rowBytes = ROW_BYTES - 1;
  checkWholeRows(data, rowBytes);
  const rows = data.length / rowBytes;
  argumentRows.forEach(({ value, line }, index) => {
    if (value >= rows) {
      throw new LineError(line, `row ${value} is listed, but the last row is ${rows - 1}.`);
    }
    if (index > 0 && value <= argumentRows[index - 1].value) {
      throw new LineError(line, `row ${value} is listed out of order.`);
    }
  });
  const listed = new Set(argumentRows.map(({ value }) => value));
  return data.flatMap((entry, index) => {
    if (index % rowBytes !== 0) return [entry];
    const command = listed.has(index / rowBytes) ? PATCH_ARGS : PATCH_DATA;
    return [{ value: command, line: entry.line }, entry];
  });
}

function headerBytes(text: string): Entry[] {
  const arrays = readArrays(text);
  if (arrays.length > 2) {
    throw new LineError(arrays[2][0].line, "this is a third array. A patch has one or two.");
  }
  const [data = [], argumentRows] = arrays.sort((a, b) => b.length - a.length);
  if (argumentRows) return expand(data, argumentRows);
  checkWholeRows(data, ROW_BYTES);
  return data;
}

function checkRows(bytes: Entry[]): void {
  bytes.forEach(({ value, line }, index) => {
    const hex = `0x${value.toString(16).toUpperCase().padStart(2, "0")}`;
    if (index >= MAX_PATCH_BYTES) {
      throw new LineError(line, `the patch is longer than the chip's ${MAX_PATCH_BYTES} bytes.`);
    }
    if (value > 0xff) throw new LineError(line, `${hex} does not fit in a byte.`);
    if (index % ROW_BYTES === 0 && value !== PATCH_ARGS && value !== PATCH_DATA) {
      throw new LineError(line, `a row starts with 0x15 or 0x16, and this starts with ${hex}.`);
    }
  });
  // The last row carries the patch's ID, as PATCH_ARGS (guide, Table 42).
  const last = bytes[bytes.length - ROW_BYTES];
  if (last.value !== PATCH_ARGS) {
    throw new LineError(last.line, "the last row should start with 0x15. Is the file cut short?");
  }
}

/** `name` is the file's, for messages. */
export function parsePatch(text: string, name: string): Uint8Array {
  const code = stripComments(text);
  try {
    const bytes = code.includes("{") ? headerBytes(code) : csgBytes(code);
    if (bytes.length === 0) throw new FileError(`${name} holds no patch rows.`);
    checkRows(bytes);
    return Uint8Array.from(bytes, ({ value }) => value);
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    throw new FileError(`${name}, line ${error.line}: ${error.message}`);
  }
}

export function readPatch(file: string): Uint8Array {
  return parsePatch(readTextFile(file, MAX_PATCH_FILE_BYTES), file);
}
