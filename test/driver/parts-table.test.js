import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { REVISIONS, traitsOf } from "../../build/board/src/chip/parts.inline.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

/** A const enum leaves nothing in the compiled code but its declaration. */
const TRAITS = Object.fromEntries(
  [...read("build/board/src/chip/traits.d.ts").matchAll(/(\w+) = (\d+)/g)].map(([, name, bit]) => [
    name,
    Number(bit),
  ]),
);

/** The traits that each column of docs/parts.md stands for. */
const COLUMNS = {
  FM: ["Fm"],
  AM: ["Am"],
  "SW, LW": ["ShortWave"],
  SSB: ["ShortWave", "FmChannelFilter"],
  WB: ["Wb"],
  SAME: ["Same"],
  TX: ["Tx"],
  noise: ["NoiseMeasure"],
  RDS: ["Rds"],
  "digital out": ["DigitalOutput"],
  "64 MHz": ["WideFm"],
  "fast tune": ["FastTune"],
  "FM filter": ["FmChannelFilter"],
  multipath: ["Multipath"],
  "hi-cut": ["AdvancedAudio"],
  blanker: ["NoiseBlanker"],
  "short antenna": ["ShortAntenna"],
};

/** "✓" if every revision has these traits, else the first that has. */
function cell(part, names) {
  const having = REVISIONS[part].filter((revision) =>
    names.every((name) => traitsOf(part, revision) & TRAITS[name]),
  );
  return having.length === REVISIONS[part].length ? "✓" : (having[0] ?? "");
}

describe("docs/parts.md", () => {
  const tables = read("docs/parts.md")
    .split("\n\n")
    .filter((block) => block.startsWith("| part"))
    .map((block) =>
      block.split("\n").map((line) =>
        line
          .split("|")
          .slice(1, -1)
          .map((text) => text.trim()),
      ),
    );

  it("has a column for each feature", () => {
    const headings = tables.flatMap(([heading]) => heading.filter((name) => name !== "part"));
    assert.deepEqual(headings, ["revisions", ...Object.keys(COLUMNS)]);
  });

  it("says what the driver's table says, of every part", () => {
    for (const [heading, , ...rows] of tables) {
      const expected = Object.keys(REVISIONS)
        .map(Number)
        .map((part) => [
          `Si${4700 + part}`,
          ...heading
            .slice(1)
            .map((name) => (COLUMNS[name] ? cell(part, COLUMNS[name]) : REVISIONS[part].join(" "))),
        ])
        .filter((row) => row.slice(1).some(Boolean));
      assert.deepEqual(rows, expected);
    }
  });
});
