import assert from "node:assert/strict";
import fc from "fast-check";
import { jsonLine, readableLines } from "../../build/host/cli/sim/format.js";
import { drawLog, drawScreen } from "../../build/host/cli/sim/view.js";

describe("the simulator's output", () => {
  const characters = fc.oneof(
    fc.integer({ min: 0, max: 0xff }),
    fc.constantFrom(0x2028, 0x202e, 0x20ac),
  );
  const texts = fc.array(characters).map((codes) => String.fromCharCode(...codes));

  it("holds no control character, whatever the air sends, and JSON loses none", () => {
    const check = (event, text) => {
      const report = { t: 1, event, value: event === "alert" ? { [text]: [text] } : text };
      assert.doesNotMatch(
        [jsonLine(report), ...readableLines(report)].join(""),
        /[\p{Cc}\u2028\u202e]/u,
      );
      assert.deepEqual(JSON.parse(jsonLine(report)), report);
    };
    fc.assert(fc.property(fc.constantFrom("rt", "print", "alert"), texts, check), { seed: 1 });
  });

  it("draws each pixel of the display, at a size that fits the terminal", () => {
    const screen = { isLit: (x, y) => x === 3 && y === 7 };
    const [large, small] = [drawScreen(screen, 130, 40), drawScreen(screen, 80, 24)];
    assert.deepEqual([large.length, large[4].slice(0, 6), large[4].length], [34, "│   ▄ ", 130]);
    assert.deepEqual([small.length, small[2].slice(0, 4), small[2].length], [18, "│⠀⢀⠀", 66]);
    assert.match(drawScreen(screen, 40, 24)[0], /needs a terminal/);
  });

  it("wraps the end of the log into the rows that are left", () => {
    assert.deepEqual(drawLog(["old", "abcdef", "g"], 4, 3), ["abcd", "ef", "g"]);
    assert.deepEqual(drawLog(["a"], 4, 2), ["", "a"]);
    assert.deepEqual(drawLog(["a"], 4, 0), []);
  });
});
