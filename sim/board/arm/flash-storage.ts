/** Storage as bytes of flash, which the emulated interpreter manages itself. */
import { FileStore } from "../file-store.js";
import { ERASED, layOut, type StoredFile, survey } from "../flash-layout.js";
import { Thrown } from "../values.js";
import type { Guest } from "./guest.js";
import { flashOffset } from "./memory.js";
import type { Meter } from "./meter.js";

export class FlashStorage extends FileStore {
  /** Outlives each start of the processor, whose own flash is a copy. */
  #image = layOut([], this.machine.profile.storageBytes);
  #bytesWritten = 0;
  #pagesErased = 0;

  protected get entries(): StoredFile[] {
    return this.#filesIn(Buffer.from(this.#image));
  }

  protected set entries(files: StoredFile[]) {
    this.#image = layOut(files, this.#image.length);
  }

  /** Each file, with the place in Storage at which its data starts. */
  placedFiles(): (StoredFile & { start: number })[] {
    const image = new Uint8Array(this.#image).buffer;
    return this.#filesIn(Buffer.from(image)).map((file) => ({
      ...file,
      start: file.data.byteOffset,
    }));
  }

  /** Gives a new processor this Storage, at `start` in its flash. */
  attach(guest: Guest, start: number, meter: Meter): void {
    const { processor } = guest;
    const { clock, profile } = this.machine;
    const flash = processor.memory.flash.subarray(start, start + this.#image.length);
    flash.set(this.#image);

    const place = (address: number): number => {
      const offset = flashOffset(address) - start;
      if (offset >= 0 && offset < flash.length) return offset;
      throw new Thrown("The emulator has no flash to write but Storage");
    };
    const changing = (change: () => void): void => {
      const began = clock.now;
      guest.rethrowing(change);
      meter.excuse(clock.now - began);
      meter.sampleVariables();
    };

    const erase = (address: number, length: number): void =>
      changing(() => {
        const size = profile.storagePageBytes;
        const offset = place(address);
        for (let page = offset - (offset % size); page < offset + length; page += size) {
          for (const bytes of [this.#image, flash]) bytes.fill(ERASED, page, page + size);
          this.#pagesErased++;
          this.awaitErasure(size);
        }
      });

    // An nRF52 does not go through `jshFlashErasePage` for the pages that a compaction has emptied.
    if (profile.family === "nrf52") {
      processor.replace({
        jshFlashErasePages: (call) => {
          const [address, length] = call.words(2);
          erase(address, length);
          return 1;
        },
      });
    }
    processor.replace({
      jshFlashWrite: (call) =>
        changing(() => {
          const [source, address, length] = call.words(3);
          const offset = place(address);
          Buffer.from(processor.memory.at(source, length)).forEach((byte, index) => {
            this.awaitByte();
            // Writing can only clear bits.
            this.#image[offset + index] = flash[offset + index] &= byte;
          });
          this.#bytesWritten += length;
        }),
      jshFlashErasePage: (call) => erase(call.word(), 1),
      jswrap_storage_compact: (call) =>
        void this.#counting(() => processor.call("jswrap_storage_compact", call.words(1))),
      jswrap_storage_write: (call) => {
        const args = call.words(4);
        if (this.full) return this.#refuse(guest, args[0]);
        const before = this.#bytesWritten;
        const result = this.#counting(() => processor.call("jswrap_storage_write", args));
        const [, , offset] = args;
        if (result && !offset && this.#bytesWritten > before) this.writes++;
        return result;
      },
    });
  }

  #filesIn(image: Buffer): StoredFile[] {
    return survey(image, this.machine.profile.storagePageBytes).files;
  }

  /** A write that finds no room has deleted the old file all the same. */
  #refuse(guest: Guest, name: number): number {
    guest.processor.call("jswrap_storage_erase", [name]);
    return guest.rethrowing(() => {
      throw new Thrown("Unable to find or create file");
    });
  }

  #counting(action: () => number): number {
    const before = this.#pagesErased;
    try {
      return action();
    } finally {
      if (this.#pagesErased > before) this.compactions++;
    }
  }
}
