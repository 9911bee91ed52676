/** What both kinds of Storage share: the files as the host sees them, the flash's times, its faults. */
import { byName, NAME_CHARACTERS, spaceFor, spaceOf, type StoredFile } from "./flash-layout.js";
import type { Machine } from "./machine.js";
import { toBytes, toByteString } from "./values.js";

/** Typical times, from the processors' data sheets. */
const FLASH_TIMES = {
  stm32: { byteMs: 0.004, eraseMsPerKilobyte: 16 },
  nrf52: { byteMs: 0.017, eraseMsPerKilobyte: 22 },
  esp32: { byteMs: 0.003, eraseMsPerKilobyte: 12 },
};

export abstract class FileStore {
  /** Files created by the board's code, and compactions, since the board was made. */
  writes = 0;
  compactions = 0;
  /** While set, no new file fits. */
  full = false;
  /** In the order in which they lie in flash, deleted ones too. */
  protected abstract entries: StoredFile[];
  #cut: { bytesLeft: number; action: () => void } | undefined;

  constructor(protected readonly machine: Machine) {}

  /** The files by name, oldest first. */
  get files(): Map<string, Uint8Array> {
    return byName(this.entries);
  }

  get freeBytes(): number {
    return this.full ? 0 : this.machine.profile.storageBytes - spaceOf(this.entries);
  }

  /** Puts a file in place, in no time. The board's code sees it from its next start. */
  install(name: string, contents: string | Uint8Array): void {
    const data = toBytes(contents);
    this.entries = this.entries.filter((entry) => entry.name !== name);
    if (spaceFor(data.length) > this.freeBytes) {
      const { title, storageBytes } = this.machine.profile;
      throw new RangeError(
        `${name} (${data.length} bytes) does not fit in the ${this.freeBytes} bytes that are left of the ${storageBytes} of Storage on ${title}.`,
      );
    }
    this.entries = [...this.entries, { name, data }];
  }

  /** As `Storage.read`. */
  read(name: string, offset = 0, length = 0): string | undefined {
    const data = this.files.get(name.slice(0, NAME_CHARACTERS));
    return data && toByteString(data.subarray(offset, length > 0 ? offset + length : undefined));
  }

  /**
   * Calls `action`, which should cut the power, once this many more bytes have been written.
   * The new file's header counts as 32, and deleting the old one as 1; or 4 under the emulator.
   */
  interruptAfter(bytes: number, action: () => void): void {
    this.#cut = { bytesLeft: bytes, action };
  }

  /** The moment before a byte goes into flash. */
  protected awaitByte(): void {
    if (this.#cut && this.#cut.bytesLeft-- <= 0) {
      const { action } = this.#cut;
      this.#cut = undefined;
      action();
    }
    this.machine.spend(FLASH_TIMES[this.machine.profile.family].byteMs);
  }

  /** Waits for the pages that hold so many bytes to be erased. */
  protected awaitErasure(bytes: number): void {
    const { storagePageBytes, family } = this.machine.profile;
    const pages = Math.ceil(bytes / storagePageBytes);
    this.machine.spend(pages * (storagePageBytes / 1024) * FLASH_TIMES[family].eraseMsPerKilobyte);
  }
}
