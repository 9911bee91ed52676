/**
 * Espruino's Storage. Files are appended until the flash is full, and then it is compacted.
 * A write first deletes the old file, then writes a header, then the data, so power that is lost
 * on the way leaves no file, or one that ends in 0xFF.
 */
import type { Board } from "../../boards/index.js";
import type { Natives } from "./machine.js";
import { Thrown, toBytes, toByteString } from "./values.js";

const HEADER_BYTES = 32;
const NAME_CHARACTERS = 28;
const WORD_BYTES = 4;
const ERASED = 0xff;

/** Typical times, from the processors' data sheets. */
const FLASH_TIMES = {
  stm32: { byteMs: 0.004, eraseMsPerKilobyte: 16 },
  nrf52: { byteMs: 0.017, eraseMsPerKilobyte: 22 },
  esp32: { byteMs: 0.003, eraseMsPerKilobyte: 12 },
};

interface Entry {
  /** Undefined once the file is deleted. */
  name: string | undefined;
  data: Uint8Array;
}

function spaceFor(size: number): number {
  return HEADER_BYTES + Math.ceil(size / WORD_BYTES) * WORD_BYTES;
}

function spaceOf(entries: Entry[]): number {
  return entries.reduce((sum, { data }) => sum + spaceFor(data.length), 0);
}

export class Storage {
  /** Files created by the board's code, and compactions, since the board was made. */
  writes = 0;
  compactions = 0;
  /** While set, no new file fits. */
  full = false;
  #entries: Entry[] = [];
  #cut: { bytesLeft: number; action: () => void } | undefined;

  constructor(
    private readonly profile: Board,
    private readonly spend: (ms: number) => void,
  ) {}

  /** The files by name, oldest first. */
  get files(): Map<string, Uint8Array> {
    return new Map(
      this.#entries.flatMap(({ name, data }) => (name === undefined ? [] : [[name, data]])),
    );
  }

  get freeBytes(): number {
    return this.full ? 0 : this.profile.storageBytes - spaceOf(this.#entries);
  }

  /** Puts a file in place, in no time. The board's code sees it from its next start. */
  install(name: string, data: string | Uint8Array): void {
    const bytes = toBytes(data);
    this.#entries = this.#entries.filter((entry) => entry.name !== name);
    if (spaceFor(bytes.length) > this.freeBytes) {
      const { title, storageBytes } = this.profile;
      throw new RangeError(
        `${name} (${bytes.length} bytes) does not fit in the ${this.freeBytes} bytes that are left of the ${storageBytes} of Storage on ${title}.`,
      );
    }
    this.#entries.push({ name, data: bytes });
  }

  /**
   * Calls `action`, which should cut the power, once this many more bytes have been written.
   * Deleting the old file counts as 1 byte, and the new file's header as 32.
   */
  interruptAfter(bytes: number, action: () => void): void {
    this.#cut = { bytesLeft: bytes, action };
  }

  readonly natives: Natives = {
    storageWrite: (name, data, offset, size) =>
      this.#write(String(name), toBytes(data), Number(offset ?? 0), Number(size ?? 0)),
    storageErase: (name) => this.#erase(String(name)),
    storageEraseAll: () => {
      this.#entries = [];
      this.#erasePages(this.profile.storageBytes);
    },
    storageCompact: () => this.#compact(),
    storageList: () => [...this.files.keys()],
    storageStats: () => {
      const live = this.#entries.filter(({ name }) => name !== undefined);
      return {
        totalBytes: this.profile.storageBytes,
        freeBytes: this.freeBytes,
        fileBytes: spaceOf(live),
        fileCount: live.length,
        trashBytes: spaceOf(this.#entries) - spaceOf(live),
        trashCount: this.#entries.length - live.length,
      };
    },
  };

  /** As `Storage.read`. */
  read(name: string, offset = 0, length = 0): string | undefined {
    const data = this.#find(name)?.data;
    return data && toByteString(data.subarray(offset, length > 0 ? offset + length : undefined));
  }

  #find(name: string): Entry | undefined {
    return this.#entries.find((entry) => entry.name === name.slice(0, NAME_CHARACTERS));
  }

  /** The moment before a byte goes into flash. */
  #program(): void {
    if (this.#cut && this.#cut.bytesLeft-- <= 0) {
      const { action } = this.#cut;
      this.#cut = undefined;
      action();
    }
    this.spend(FLASH_TIMES[this.profile.family].byteMs);
  }

  #erasePages(bytes: number): void {
    const { storagePageBytes, family } = this.profile;
    const pages = Math.ceil(bytes / storagePageBytes);
    this.spend(pages * (storagePageBytes / 1024) * FLASH_TIMES[family].eraseMsPerKilobyte);
  }

  #erase(name: string): void {
    const entry = this.#find(name);
    if (!entry) return;
    this.#program();
    entry.name = undefined;
  }

  #write(name: string, bytes: Uint8Array, offset: number, wanted: number): boolean {
    const size = wanted || bytes.length;
    if (!size) throw new Thrown("Can't create zero length file");
    let entry = this.#find(name);
    if (offset === 0) {
      if (entry && size === bytes.length && Buffer.from(entry.data).equals(bytes)) return true;
      if (entry?.data.length !== size || entry.data.some((byte) => byte !== ERASED)) {
        this.#erase(name);
        entry = this.#create(name, size);
      }
    }
    if (!entry) throw new Thrown("Unable to find or create file");
    const target = entry.data.subarray(offset, offset + bytes.length);
    if (target.length < bytes.length) throw new Thrown("Too much data for file size");
    if (target.some((byte) => byte !== ERASED))
      throw new Thrown("File already written with different data");
    bytes.forEach((byte, index) => {
      this.#program();
      target[index] = byte;
    });
    return true;
  }

  #create(name: string, size: number): Entry | undefined {
    if (spaceFor(size) > this.freeBytes && !this.full) this.#compact();
    if (spaceFor(size) > this.freeBytes) return undefined;
    const entry: Entry = { name: undefined, data: new Uint8Array(size).fill(ERASED) };
    for (let index = 0; index < HEADER_BYTES; index++) {
      this.#program();
      if (index === 0) this.#entries.push(entry);
    }
    entry.name = name.slice(0, NAME_CHARACTERS);
    this.writes++;
    return entry;
  }

  /** Rewrites every page from the first that holds a deleted file. Meanwhile its files are in RAM. */
  #compact(): void {
    const firstDeleted = this.#entries.findIndex(({ name }) => name === undefined);
    if (firstDeleted < 0) return;
    const offset = spaceOf(this.#entries.slice(0, firstDeleted));
    const pageStart = offset - (offset % this.profile.storagePageBytes);
    const used = spaceOf(this.#entries);
    let end = 0;
    const firstMoved = this.#entries.findIndex(
      ({ data }) => (end += spaceFor(data.length)) > pageStart,
    );
    const moved = this.#entries.splice(firstMoved).filter(({ name }) => name !== undefined);
    this.compactions++;
    this.#erasePages(used - pageStart);
    this.#entries.push(...moved);
  }
}
