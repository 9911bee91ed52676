/** A board's Storage, seen from the computer. Every transfer is checked by CRC. */
import { crc32 } from "node:zlib";
import { BoardError } from "../link/board-error.js";
import { bytesExpression, DamagedLine, type Session } from "../link/session.js";

export interface StorageFile {
  name: string;
  bytes: Uint8Array;
}

export const STORAGE = 'require("Storage")';
/** A line of this many bytes in base64 fits the smallest board's 1 KB input buffer. */
const CHUNK_BYTES = 384;
const HEADER_BYTES = 32;

/** What a file of this length takes up: a header, and its data in whole words. */
export function storedSize(length: number): number {
  return HEADER_BYTES + Math.ceil(length / 4) * 4;
}

/** Files in a form that JSON can hold. */
export function base64ByName(files: StorageFile[]): Record<string, string> {
  return Object.fromEntries(
    files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString("base64")]),
  );
}

export function readExpression(name: string): string {
  return `${STORAGE}.read(${JSON.stringify(name)})`;
}

/** The length of each of these files that exists. */
export async function fileLengths(session: Session, names: string[]): Promise<Map<string, number>> {
  const lengths = await session.evaluate<number[]>(
    `${JSON.stringify(names)}.map(function(n){return(${STORAGE}.read(n)||"").length})`,
  );
  return new Map(names.flatMap((name, index) => (lengths[index] ? [[name, lengths[index]]] : [])));
}

export async function holds(session: Session, { name, bytes }: StorageFile): Promise<boolean> {
  const checksum = await session.evaluate<number>(`E.CRC32(${readExpression(name)}||"")`);
  return checksum >>> 0 === crc32(bytes);
}

export async function download(
  session: Session,
  name: string,
  length: number,
): Promise<StorageFile> {
  const chunks: Buffer[] = [];
  for (let offset = 0; offset < length; offset += CHUNK_BYTES) {
    const piece = `${readExpression(name)}.substr(${offset},${CHUNK_BYTES})`;
    chunks.push(Buffer.from(await session.evaluate<string>(`btoa(${piece})`), "base64"));
  }
  return { name, bytes: Buffer.concat(chunks) };
}

/** Writes a file and verifies it. A file that is not right is erased, so that it is never run. */
export async function upload(
  session: Session,
  file: StorageFile,
  onSent: (count: number) => void = () => {},
): Promise<void> {
  const { bytes } = file;
  const name = JSON.stringify(file.name);
  // Flash takes each byte only once, and a line may run twice.
  await session.evaluate(
    `!(global.put=function(o,d){if(o>put.done)${STORAGE}.write(${name},d,o,${bytes.length});` +
      `put.done=o},put.done=-1)`,
  );
  let cause = "its checksum in Storage is wrong";
  try {
    for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
      const chunk = bytes.subarray(offset, offset + CHUNK_BYTES);
      await session.evaluate(`put(${offset},${bytesExpression(chunk)})`);
      onSent(chunk.length);
    }
    if (await holds(session, file)) return;
  } catch (error) {
    if (!(error instanceof DamagedLine)) throw error;
    cause = "one piece kept arriving with a wrong checksum";
  }
  await session.evaluate(`${STORAGE}.erase(${name})`);
  throw new BoardError(
    `The upload of ${file.name} was corrupted: ${cause}. It has been erased. ` +
      "Flash again, with another cable if this repeats.",
  );
}
