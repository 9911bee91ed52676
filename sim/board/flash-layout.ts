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

/** Those that are not deleted, by name, oldest first. Of two with one name, Espruino finds the first. */
export function byName(files: StoredFile[]): Map<string, Uint8Array> {
  const found = new Map<string, Uint8Array>();
  for (const { name, data } of files)
    if (name !== undefined && !found.has(name)) found.set(name, data);
  return found;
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

export interface Survey {
  /** Each file's data is a view of the image. Blank flash between two files counts as a deleted one. */
  files: StoredFile[];
  /** They end in something that is neither a header nor blank. Espruino then erases all as it starts. */
  isCorrupt: boolean;
}

/** Follows the headers as Espruino does, which looks at the start of the next page where one is missing. */
export function survey(image: Buffer, pageBytes: number): Survey {
  const sizeAt = (offset: number): number => {
    const size = image.readUIntLE(offset, SIZE_BYTES);
    return offset + HEADER_BYTES + size <= image.length ? size : 0;
  };
  const files: StoredFile[] = [];
  for (let offset = 0; offset + HEADER_BYTES <= image.length;) {
    const end = offset;
    const nextPage = offset - (offset % pageBytes) + pageBytes;
    if (!sizeAt(offset) && offset > 0 && nextPage < image.length) offset = nextPage;
    const start = offset + HEADER_BYTES;
    const size = sizeAt(offset);
    if (!size) {
      return { files, isCorrupt: image.subarray(offset, start).some((byte) => byte !== ERASED) };
    }
    if (offset > end + HEADER_BYTES) {
      files.push({ name: undefined, data: image.subarray(end + HEADER_BYTES, offset) });
    }
    const [name] = image.toString("latin1", offset + WORD_BYTES, start).split("\0");
    files.push({ name: name || undefined, data: image.subarray(start, start + size) });
    offset += spaceFor(size);
  }
  return { files, isCorrupt: false };
}

/** Where a compaction starts: at the last page that starts with a file, up to the first deleted one. */
export function compactionStart(files: StoredFile[], pageBytes: number): number {
  let [start, offset] = [0, 0];
  for (const { name, data } of files) {
    if (offset % pageBytes === 0) start = offset;
    if (name === undefined) break;
    offset += spaceFor(data.length);
  }
  return start;
}
