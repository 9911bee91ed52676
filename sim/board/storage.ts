/**
 * Espruino's Storage. Files are appended until the flash is full, and then it is compacted.
 * A write first deletes the old file, then writes a header, then the data, so power that is lost
 * on the way leaves no file, or one that ends in 0xFF.
 */
import { FileStore } from "./file-store.js";
import {
  compactionStart,
  ERASED,
  HEADER_BYTES,
  layOut,
  NAME_CHARACTERS,
  spaceFor,
  spaceOf,
  type StoredFile,
  survey,
} from "./flash-layout.js";
import type { Natives } from "./machine.js";
import { Thrown, toBytes } from "./values.js";

/** After this long in use, live variables lie all over the heap. */
const HEAP_SCATTERED_MS = 10_000;
/** The share of the heap that is then still free in one piece. */
const LARGEST_GAP = 0.25;

export class Storage extends FileStore {
  protected entries: StoredFile[] = [];
  #heapTidiedAt = 0;

  /** As a start does, and `E.defrag`. */
  tidyHeap(): void {
    this.#heapTidiedAt = this.machine.clock.now;
  }

  readonly natives: Natives = {
    storageWrite: (name, data, offset, size) =>
      this.#write(String(name), toBytes(data), Number(offset ?? 0), Number(size ?? 0)),
    storageErase: (name) => this.#erase(String(name)),
    storageEraseAll: () => {
      this.entries = [];
      this.awaitErasure(this.machine.profile.storageBytes);
    },
    storageCompact: () => this.#compact(),
    storageList: () => [...this.files.keys()],
    storageStats: () => {
      const live = this.entries.filter(({ name }) => name !== undefined);
      return {
        totalBytes: this.machine.profile.storageBytes,
        freeBytes: this.freeBytes,
        fileBytes: spaceOf(live),
        fileCount: live.length,
        trashBytes: spaceOf(this.entries) - spaceOf(live),
        trashCount: this.entries.length - live.length,
      };
    },
  };

  #find(name: string): StoredFile | undefined {
    return this.entries.find((entry) => entry.name === name.slice(0, NAME_CHARACTERS));
  }

  #erase(name: string): void {
    const entry = this.#find(name);
    if (!entry) return;
    this.awaitByte();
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
      this.awaitByte();
      target[index] = byte;
    });
    return true;
  }

  #create(name: string, size: number): StoredFile | undefined {
    if (spaceFor(size) > this.freeBytes && !this.full) this.#compact();
    if (spaceFor(size) > this.freeBytes) return undefined;
    const entry: StoredFile = { name: undefined, data: new Uint8Array(size).fill(ERASED) };
    for (let index = 0; index < HEADER_BYTES; index++) {
      this.awaitByte();
      if (index === 0) this.entries.push(entry);
    }
    entry.name = name.slice(0, NAME_CHARACTERS);
    this.writes++;
    return entry;
  }

  /** A compaction needs the live files of a page in one piece of RAM, on the stack or in the heap. */
  #hasRoomToCompact(): boolean {
    const { profile, clock } = this.machine;
    const live = spaceOf(this.entries.filter(({ name }) => name !== undefined));
    const heapBytes = profile.variables * profile.variableBytes;
    return (
      Math.min(live, profile.storagePageBytes) <= heapBytes * LARGEST_GAP ||
      clock.now - this.#heapTidiedAt < HEAP_SCATTERED_MS
    );
  }

  /** Erases and rewrites one page after another. If power fails, what Espruino would find is left. */
  #compact(): void {
    const live = this.entries.filter(({ name }) => name !== undefined);
    if (live.length === this.entries.length || !this.#hasRoomToCompact()) return;
    const { storageBytes, storagePageBytes } = this.machine.profile;
    const flash = layOut(this.entries, storageBytes);
    const packed = layOut(live, spaceOf(live));
    const start = compactionStart(this.entries, storagePageBytes);
    const used = spaceOf(this.entries);
    this.compactions++;
    try {
      for (let page = start; page < used; page += storagePageBytes) {
        flash.fill(ERASED, page, page + storagePageBytes);
        this.awaitErasure(storagePageBytes);
        packed.subarray(page, page + storagePageBytes).forEach((byte, index) => {
          this.awaitByte();
          flash[page + index] = byte;
        });
      }
      this.entries = live;
    } catch (halt) {
      const { files, isCorrupt } = survey(flash, storagePageBytes);
      this.entries = isCorrupt ? [] : files;
      throw halt;
    }
  }
}
