/** How Espruino lays its Storage out in flash: each file after a header with its size and name. */

export const HEADER_BYTES = 32;
export const NAME_CHARACTERS = 28;
export const ERASED = 0xff;
const WORD_BYTES = 4;
/** The top byte of the size holds flags. */
const SIZE_BYTES = 3;

export interface StoredFile {
  /** Undefined once the file is deleted. */
  name: string | undefined;
  data: Uint8Array;
}

export function spaceFor(size: number): number {
  return HEADER_BYTES + Math.ceil(size / WORD_BYTES) * WORD_BYTES;
}

export function spaceOf(files: StoredFile[]): number {
  return files.reduce((sum, { data }) => sum + spaceFor(data.length), 0);
}

/** Those that are not deleted, by name, oldest first. */
export function byName(files: StoredFile[]): Map<string, Uint8Array> {
  return new Map(files.flatMap(({ name, data }) => (name === undefined ? [] : [[name, data]])));
}

/** A flash of `size` bytes that holds these files, which must fit. */
export function layOut(files: StoredFile[], size: number): Buffer {
  const image = Buffer.alloc(size, ERASED);
  let offset = 0;
  for (const { name = "", data } of files) {
    image.fill(0, offset, offset + HEADER_BYTES).writeUInt32LE(data.length, offset);
    image.write(name, offset + WORD_BYTES, NAME_CHARACTERS, "latin1");
    image.set(data, offset + HEADER_BYTES);
    offset += spaceFor(data.length);
  }
  return image;
}

/** Each file's data is a view of the image. */
export function filesIn(image: Buffer): StoredFile[] {
  const files: StoredFile[] = [];
  for (let offset = 0; offset + HEADER_BYTES <= image.length;) {
    const start = offset + HEADER_BYTES;
    const size = image.readUIntLE(offset, SIZE_BYTES);
    if (!size || start + size > image.length) break;
    const [name] = image.toString("latin1", offset + WORD_BYTES, start).split("\0");
    files.push({ name: name || undefined, data: image.subarray(start, start + size) });
    offset += spaceFor(size);
  }
  return files;
}
