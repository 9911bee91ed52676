/** What is said when the emulator cannot start. None of this needs a board's build, or the tools. */
import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { compileAddon } from "../../build/host/sim/board/arm/compile.js";
import { isBoardElf } from "../../build/host/sim/board/arm/elf.js";
import { si47xx } from "../cli/support.js";
import { scratchFile } from "../tools/support.js";

const [ARM, RISC_V] = [40, 243];
const HEADER_BYTES = 52;

/** The header of a 32-bit executable, which says that so many sections follow it. */
function elfHeader(machine, sections = 0) {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write("\x7fELF\x01\x01", "latin1");
  header.writeUInt16LE(2, 16);
  header.writeUInt16LE(machine, 18);
  header.writeUInt32LE(HEADER_BYTES, 32);
  header.writeUInt16LE(40, 46);
  header.writeUInt16LE(sections, 48);
  return header;
}

describe("an ELF that is no board's Espruino", () => {
  for (const [title, elf, message] of [
    ["is cut short", elfHeader(ARM, 9), /a\.elf is not a whole ELF file/],
    ["is another program", elfHeader(ARM), /a\.elf cannot be emulated.*with its symbols\.$/m],
    ["is for another processor", elfHeader(RISC_V), /Cannot run \.\/a\.elf/],
  ]) {
    it(`is refused in a line if it ${title}`, () => {
      const { status, stderr } = si47xx(["sim", "--espruino", "./a.elf"], { "a.elf": elf });
      assert.match(stderr, message);
      assert.deepEqual([status, stderr.trim().split("\n").length], [1, 1]);
    });
  }

  it("is not taken for one if it is a program of this computer, a folder or absent", () => {
    assert.deepEqual([process.execPath, ".", "absent"].map(isBoardElf), [false, false, false]);
  });
});

describe("the emulator's tools", () => {
  function failingCompiler(message) {
    const path = scratchFile("cc", `#!/bin/sh\necho "${message}" >&2\nexit 1\n`);
    chmodSync(path, 0o755);
    return path;
  }

  for (const [title, compiler, cause] of [
    ["a missing compiler", () => "no-such-cc", /There is no C compiler "no-such-cc"/],
    [
      "missing headers",
      () => failingCompiler("unicorn/unicorn.h: not found"),
      /Unicorn library is missing/,
    ],
    [
      "a missing library",
      () => failingCompiler("cannot find -lunicorn"),
      /Unicorn library is missing/,
    ],
    ["any other failure", () => failingCompiler("disk full"), /The compiler failed: disk full/],
  ]) {
    it(`name ${title}, and what to install`, () => {
      assert.throws(
        () => compileAddon("cpu.c", "cpu.node", { CC: compiler() }),
        new RegExp(`${cause.source}.* apt install libunicorn-dev gcc`),
      );
    });
  }
});
