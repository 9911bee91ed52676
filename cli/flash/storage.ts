/** A board's Storage, seen from the computer. Every transfer is checked by CRC. */
import { crc32 } from "node:zlib";
import { BoardError } from "../link/board-error.js";
import type { Session } from "../link/session.js";

export interface StorageFile {
  name: string;
  bytes: Uint8Array;
}

export const STORAGE = 'require("Storage")';
/** A line of this many bytes in base64 fits the smallest board's 1 KB input buffer with ease. */
const CHUNK_BYTES = 384;
const CHUNK_MS = 5000;
const ATTEMPTS = 3;
const HEADER_BYTES = 32;

/** What a file of this length takes up: a header, and its data in whole words. */
export function storedSize(length: number): number {
  return HEADER_BYTES + Math.ceil(length / 4) * 4;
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
  const file = { name, bytes: Buffer.concat(chunks) };
  if (await holds(session, file)) return file;
  throw new BoardError(`${name} was corrupted on its way from the board. Try another cable.`);
}

async function sendChunk(session: Session, offset: number, chunk: Uint8Array): Promise<boolean> {
  const text = Buffer.from(chunk).toString("base64");
  for (let attempt = 1; ; attempt++) {
    try {
      const line = `put(${offset},"${text}",${crc32(offset + text)})`;
      if (await session.evaluate<boolean>(line, CHUNK_MS)) return true;
      if (attempt === ATTEMPTS) return false;
    } catch (error) {
      // Damage outside the data makes the line throw, or never end.
      if (attempt === ATTEMPTS) throw error;
    }
  }
}

/** Writes a file and verifies it. A file that is not right is erased, so that it is never run. */
export async function upload(
  session: Session,
  file: StorageFile,
  onSent: (count: number) => void = () => {},
): Promise<void> {
  const { bytes } = file;
  const name = JSON.stringify(file.name);
  // `put` writes a chunk only if it is whole, and only once although it may be sent again.
  await session.evaluate(
    `!(global.put=function(o,t,c){if(E.CRC32(o+t)!=c)return false;if(o>put.done)` +
      `${STORAGE}.write(${name},atob(t),o,${bytes.length});put.done=o;return true},put.done=-1)`,
  );
  let intact = true;
  for (let offset = 0; intact && offset < bytes.length; offset += CHUNK_BYTES) {
    const chunk = bytes.subarray(offset, offset + CHUNK_BYTES);
    intact = await sendChunk(session, offset, chunk);
    onSent(chunk.length);
  }
  if (intact && (await holds(session, file))) return;
  await session.evaluate(`${STORAGE}.erase(${name})`);
  const cause = intact
    ? "its checksum in Storage is wrong"
    : `a piece arrived with a wrong checksum ${ATTEMPTS} times`;
  throw new BoardError(
    `The upload of ${file.name} was corrupted: ${cause}. It has been erased. ` +
      "Flash again, with another cable if this repeats.",
  );
}
