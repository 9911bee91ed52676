import assert from "node:assert/strict";
import fc from "fast-check";
import { MAX_PATCH_BYTES, parsePatch, readPatch } from "../../build/host/cli/patch-file.js";
import { FileError } from "../../build/host/sim/text-file.js";
import { scratchFile } from "./support.js";

const hex = (row) => row.map((byte) => `0x${byte.toString(16).padStart(2, "0")}`).join(",");
const lines = (rows) => rows.map(hex).join(",\n");

const FORMS = {
  csg: (rows) => `# invented {for a test}\n${rows.map(hex).join("\n")}\n`,
  header: (rows) =>
    `#pragma once\n/* invented\n */ const PROGMEM uint8_t content[] =\n{ // rows\n${lines(rows)}};\n` +
    "const int size = sizeof content;\n",
  compressed: (rows) =>
    `const uint16_t cmd_0x15[] = { ${rows.flatMap((row, n) => (row[0] === 0x15 ? n : []))} };\n` +
    `const uint8_t content[] = {\n${lines(rows.map((row) => row.slice(1)))},\n};\n`,
};

const ROWS = [
  [0x15, 0, 1, 2, 3, 4, 5, 6],
  [0x16, 0xff, 0x15, 0x16, 0, 0x80, 9, 10],
  [0x15, 0, 0, 0, 0, 0, 0xab, 0xcd],
];

describe("patch files", () => {
  const argumentBytes = fc.array(fc.nat(255), { minLength: 7, maxLength: 7 });
  const row = fc.tuple(fc.constantFrom(0x15, 0x16), argumentBytes).map((parts) => parts.flat());
  const patch = fc.array(row, { maxLength: 30 }).map((rows) => [...rows, ROWS[2]]);

  for (const [form, write] of Object.entries(FORMS)) {
    it(`reads any patch back from its ${form} form`, () => {
      fc.assert(
        fc.property(patch, (rows) =>
          assert.deepEqual([...parsePatch(write(rows), "p")], rows.flat()),
        ),
        { seed: 1 },
      );
    });

    it(`gives whole rows or a file error for a damaged ${form} form`, () => {
      const text = write(ROWS);
      const damage = [fc.nat(text.length), fc.nat(12), fc.string({ maxLength: 4 })];
      fc.assert(
        fc.property(...damage, (at, removed, added) => {
          try {
            const bytes = parsePatch(text.slice(0, at) + added + text.slice(at + removed), "p");
            return bytes.length % 8 === 0 && bytes.at(-8) === 0x15;
          } catch (error) {
            return error instanceof FileError;
          }
        }),
        { seed: 2, numRuns: 1000 },
      );
    });
  }

  it("reads UTF-16 with Windows line ends", () => {
    const text = `\ufeff${FORMS.csg(ROWS).replaceAll("\n", "\r\n")}`;
    assert.deepEqual(
      [...readPatch(scratchFile("p.csg", Buffer.from(text, "utf16le")))],
      ROWS.flat(),
    );
  });

  for (const [what, text, message] of [
    ["a short row", FORMS.csg(ROWS).replace(",0x0a", ""), /line 3: .* has 7/],
    ["a word", FORMS.csg(ROWS).replace("0xff", "0xfg"), /line 3: "0xfg" is not a number/],
    ["a wrong command", FORMS.csg(ROWS).replace("0x16", "0x17"), /line 3: .* with 0x17/],
    ["a value past 255", FORMS.header(ROWS).replace("0xff", "0x1ff"), /line 6: 0x1FF/],
    ["a lost byte in a header", FORMS.header(ROWS).replace("0x80,", ""), /line 6: .* one of 7/],
    ["an unclosed array", FORMS.header(ROWS).split("}")[0], /line 4: .* never closed/],
    ["a lost last row", FORMS.csg(ROWS.slice(0, 2)), /line 3: .* cut short/],
    ["a row number past the end", FORMS.compressed(ROWS).replace("0,2", "0,3"), /line 1: row 3/],
    ["comments alone", "# nothing\n", /holds no patch rows/],
  ]) {
    it(`names ${what}`, () => assert.throws(() => parsePatch(text, "p"), message));
  }

  it("takes a full-memory patch, and nothing longer", () => {
    const rows = Array(MAX_PATCH_BYTES / 8).fill(ROWS[0]);
    assert.equal(parsePatch(FORMS.csg(rows), "p").length, 15856);
    assert.throws(() => parsePatch(FORMS.csg([...rows, ROWS[2]]), "p"), /line 1984: .* longer/);
    assert.throws(() => readPatch(scratchFile("big.h", " ".repeat(2 << 20))), /limit/);
  });
});
