/** The address space of an STM32F4 or an nRF52832, with a program loaded into it. */
import { InterpreterError } from "../interpreter.js";
import { CODE_BYTES } from "./cpu.js";
import type { Elf } from "./elf.js";

export const RAM_START = 0x2000_0000;
const RAM_BYTES = 0x2_0000;
/** An STM32 has its flash here too. */
const FLASH_ALIAS = 0x0800_0000;
const ERASED = 0xff;

/** Memory that no board has. It holds what the host hands to the program, and a stack for that. */
export const SCRATCH_START = 0x3000_0000;
export const SCRATCH_BYTES = 0x20_0000;

/** Where an nRF52 keeps the size and the number of its flash pages. */
const NRF52_FLASH_INFO = 0x1000_0010;
const NRF52_PAGE_BYTES = 4096;
const NRF52_PAGES = 128;

/** Factory data and peripherals, each a start and a size. Here they are plain memory. */
const PERIPHERALS = [
  [0x1000_0000, 0x2000],
  [0x1fff_0000, 0x1_0000],
  [0x4000_0000, 0x10_0000],
  [0x4200_0000, 0x100_0000],
  [0x5000_0000, 0x10_0000],
  [0xe000_0000, 0x10_0000],
  [0xf000_0000, 0x1000],
];

export interface Region {
  start: number;
  bytes: Buffer;
  writable: boolean;
}

export class Memory {
  readonly flash = Buffer.alloc(CODE_BYTES, ERASED);
  readonly regions: Region[] = [
    { start: RAM_START, bytes: Buffer.alloc(RAM_BYTES), writable: true },
    { start: 0, bytes: this.flash, writable: false },
    { start: FLASH_ALIAS, bytes: this.flash, writable: false },
    ...[[SCRATCH_START, SCRATCH_BYTES], ...PERIPHERALS].map(([start, size]) => ({
      start,
      bytes: Buffer.alloc(size),
      writable: true,
    })),
  ];

  constructor(elf: Elf) {
    for (const { address, bytes } of elf.segments) this.at(address, bytes.length).set(bytes);
    const flashInfo = this.at(NRF52_FLASH_INFO, 8);
    flashInfo.writeUInt32LE(NRF52_PAGE_BYTES, 0);
    flashInfo.writeUInt32LE(NRF52_PAGES, 4);
  }

  /** The bytes themselves, not a copy. */
  at(address: number, length: number): Buffer {
    for (const { start, bytes } of this.regions) {
      const offset = address - start;
      if (offset >= 0 && offset + length <= bytes.length)
        return bytes.subarray(offset, offset + length);
    }
    throw new InterpreterError(`The board has no memory at 0x${address.toString(16)}.`);
  }

  word(address: number): number {
    return this.at(address, 4).readUInt32LE();
  }
}

/** The place in `flash` that an address stands for, whichever alias it uses. */
export function flashOffset(address: number): number {
  return address % FLASH_ALIAS;
}
