/** As much of a 32-bit ARM ELF file as it takes to run it: its segments and its symbols. */
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { InterpreterError } from "../interpreter.js";

/** The magic number, 32 bits, little-endian. */
const SIGNATURE = "\x7fELF\x01\x01";
const MACHINE_AT = 18;
const MACHINE_ARM = 40;
const TYPE_AT = 16;
const TYPE_EXECUTABLE = 2;
const FLAG_HARD_FLOAT = 0x400;
/** A program for an operating system names its loader in a segment of this type. */
const SEGMENT_INTERPRETER = 3;
const SEGMENT_LOAD = 1;
const SECTION_SYMBOLS = 2;
const SYMBOL_BYTES = 16;
const SYMBOL_FUNCTION = 2;

export interface ElfSymbol {
  address: number;
  size: number;
  isFunction: boolean;
}

export interface Elf {
  path: string;
  /** Whether functions take their floating-point arguments in the FPU's registers. */
  hardFloat: boolean;
  /** Initialised data comes twice: where it is stored in flash, and where it is used in RAM. */
  segments: { address: number; bytes: Uint8Array }[];
  symbols: Map<string, ElfSymbol>;
}

/** The entries of the table of segments or of sections, each as its 32-bit words. */
function table(file: Buffer, offsetAt: number, sizeAt: number): number[][] {
  const [offset, size] = [file.readUInt32LE(offsetAt), file.readUInt16LE(sizeAt)];
  return Array.from({ length: file.readUInt16LE(sizeAt + 2) }, (_, entry) =>
    Array.from({ length: size / 4 }, (_, word) =>
      file.readUInt32LE(offset + entry * size + 4 * word),
    ),
  );
}

const segmentTable = (file: Buffer): number[][] => table(file, 28, 42);
const sectionTable = (file: Buffer): number[][] => table(file, 32, 46);

/** Whether this is a program for an ARM processor that has no operating system. */
export function isBoardElf(path: string): boolean {
  const start = Buffer.alloc(4096);
  let descriptor: number | undefined;
  try {
    readSync((descriptor = openSync(path, "r")), start);
    return (
      start.toString("latin1", 0, SIGNATURE.length) === SIGNATURE &&
      start.readUInt16LE(MACHINE_AT) === MACHINE_ARM &&
      start.readUInt16LE(TYPE_AT) === TYPE_EXECUTABLE &&
      segmentTable(start).every(([type]) => type !== SEGMENT_INTERPRETER)
    );
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readSymbols(file: Buffer): Elf["symbols"] {
  const symbols: Elf["symbols"] = new Map();
  const sections = sectionTable(file);
  const [, , , , offset = 0, size = 0, link = 0] =
    sections.find(([, type]) => type === SECTION_SYMBOLS) ?? [];
  for (let at = offset; at < offset + size; at += SYMBOL_BYTES) {
    const start = sections[link][4] + file.readUInt32LE(at);
    const name = file.toString("latin1", start, file.indexOf(0, start));
    const isFunction = (file[at + 12] & 0xf) === SYMBOL_FUNCTION;
    const value = file.readUInt32LE(at + 4);
    // The linker renames what is private to a file. Other suffixes mark copies with other arguments.
    symbols.set(name.replace(/\.lto_priv\.\d+$/, ""), {
      // The lowest bit of a function's address only says that it is Thumb code.
      address: isFunction ? value - (value & 1) : value,
      size: file.readUInt32LE(at + 8),
      isFunction,
    });
  }
  return symbols;
}

export function readElf(path: string): Elf {
  try {
    const file = readFileSync(path);
    const segments = segmentTable(file)
      .filter(([type, , , , size]) => type === SEGMENT_LOAD && size > 0)
      .flatMap(([, offset, used, stored, size]) =>
        [used, stored].map((address) => ({ address, bytes: file.subarray(offset, offset + size) })),
      );
    const hardFloat = Boolean(file.readUInt32LE(36) & FLAG_HARD_FLOAT);
    return { path, hardFloat, segments, symbols: readSymbols(file) };
  } catch (error) {
    throw new InterpreterError(`${path} is not a whole ELF file.`, { cause: error });
  }
}
