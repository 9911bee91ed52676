import { closeSync, openSync, readSync } from "node:fs";

/** A fault in a user's file. The message names the file and is fit to show as it is. */
export class FileError extends Error {}

/** Finds UTF-16 by its byte-order mark or, without one, by the zero bytes of its ASCII. */
function detectEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[1] && bytes[0] === 0 && bytes[2] === 0) return "utf-16be";
  return "utf-8";
}

/**
 * Text as editors save it (UTF-8 or UTF-16, with or without a byte-order mark, with any line
 * ends, with a DOS end-of-file mark) as a string with "\n" line ends. A byte that is not valid
 * UTF-8 becomes U+FFFD: no code page is guessed, so a reader that keeps free text should refuse it.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/^\ufeff+/gm, "")
    .replace(/\r\r\n|\r\n?/g, "\n");
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};
const CHUNK_BYTES = 1 << 16;

/** Reads and decodes a file or pipe. Throws a FileError past `maxBytes`, without reading on. */
export function readTextFile(path: string, maxBytes: number): string {
  const chunks: Buffer[] = [];
  let size = 0;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    while (size <= maxBytes) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(descriptor, chunk);
      if (count === 0) return decodeText(Buffer.concat(chunks));
      chunks.push(chunk.subarray(0, count));
      size += count;
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new FileError(`Cannot read ${path}: ${REASONS[code] ?? message}.`, { cause: error });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  throw new FileError(
    `${path} is larger than the limit of ${maxBytes.toLocaleString("en")} bytes.`,
  );
}

/** A short piece of a user's file, quoted so that it is safe to print on a terminal. */
export function quote(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return `"${short.replace(/[\p{Cc}\p{Cf}]/gu, "?")}"`;
}
