/** The add-on in cpu.c. It is compiled when first used, so only the emulator needs its tools. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileAddon } from "./compile.js";

/** Machine code, and so each mark, lies below this address. */
export const CODE_BYTES = 0x100000;

/** Places in `registers`: r0 to r15, then s0 to s15. */
export const enum Register {
  Sp = 13,
  Lr,
  Pc,
  FirstFloat,
  Count = 32,
}

export const enum Counter {
  Instructions,
  LowestSp,
  /** The count of instructions at which the listener is next called with address 0. */
  NextTick,
  Count,
}

/** What happens as the processor enters a marked address. */
export const enum Mark {
  /** `run` returns, before the first instruction. */
  Stop = 1,
  /** The listener is called, with r0 to r3 up to date. */
  Notify = 2,
}

export type Handle = { readonly cpu: unique symbol };

export interface Addon {
  /** `marks` has a byte for every two of `code`. The arrays must outlive the processor. */
  open(
    registers: Uint32Array,
    counters: Float64Array,
    marks: Uint8Array,
    code: Uint8Array,
    listener: (address: number) => void,
  ): Handle;
  map(cpu: Handle, address: number, memory: Uint8Array, writable: boolean): void;
  /** Runs from `registers` to the next stop. With `pass`, a mark at the very start does not count. */
  run(cpu: Handle, pass: boolean): void;
  close(cpu: Handle): void;
}

const require = createRequire(import.meta.url);
const inPackage = (path: string): string =>
  fileURLToPath(new URL(`../../../../../${path}`, import.meta.url));
const SOURCE = inPackage("sim/board/arm/cpu.c");

/** A new folder beside the cached add-on; or, in a package installed read-only, anywhere. */
function workFolder(cached: string): { folder: string; keeps: boolean } {
  try {
    mkdirSync(dirname(cached), { recursive: true });
    return { folder: mkdtempSync(`${cached}.`), keeps: true };
  } catch {
    return { folder: mkdtempSync(join(tmpdir(), "si47xx-")), keeps: false };
  }
}

function build(): Addon {
  const hash = createHash("sha256").update(readFileSync(SOURCE)).digest("hex").slice(0, 16);
  const cached = inPackage(`build/cache/cpu-${process.platform}-${process.arch}-${hash}.node`);
  try {
    if (existsSync(cached)) return require(cached) as Addon;
  } catch {
    // Unicorn has gone or changed since. Compiling again mends that, or names the cause.
  }
  const { folder, keeps } = workFolder(cached);
  const output = join(folder, "cpu.node");
  try {
    compileAddon(SOURCE, output);
    if (keeps) renameSync(output, cached);
    return require(keeps ? cached : output) as Addon;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

let addon: Addon | undefined;

export function loadAddon(): Addon {
  return (addon ??= build());
}
