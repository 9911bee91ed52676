import assert from "node:assert/strict";
import fc from "fast-check";
import { formatPresets, MAX_PRESETS, parsePresets } from "../../build/host/cli/preset-file.js";
import { FileError } from "../../build/host/sim/text-file.js";

describe("preset files", () => {
  const preset = fc.record(
    {
      name: fc.string({ unit: fc.constantFrom(...'aZ 0"\\/é€📻'), maxLength: 6 }),
      frequency: fc.oneof(fc.integer({ min: 149, max: 162550 }), fc.constant(7074.5)),
      band: fc.constantFrom("fm", "mw", "49m"),
    },
    { noNullPrototype: true },
  );

  it("reads back whatever it writes", () => {
    fc.assert(
      fc.property(fc.array(preset, { maxLength: MAX_PRESETS }), (presets) =>
        assert.deepEqual(parsePresets(formatPresets(presets), "p"), presets),
      ),
      { seed: 6 },
    );
  });

  it("reads a list that was typed by hand", () => {
    assert.deepEqual(parsePresets('[{"Name": "Jazz", "Frequency": "88,3"}, // more\n]', "p"), [
      { name: "Jazz", frequency: 88300 },
    ]);
  });

  it("gives presets or a file error for any JSON", () => {
    const entry = fc.dictionary(fc.constantFrom("name", "frequency", "band"), fc.jsonValue());
    fc.assert(
      fc.property(fc.array(fc.oneof(entry, fc.jsonValue()), { maxLength: 2 }), (list) => {
        try {
          return parsePresets(JSON.stringify(list), "p").every(({ frequency }) => frequency >= 149);
        } catch (error) {
          return error instanceof FileError;
        }
      }),
      { seed: 7, numRuns: 500 },
    );
  });

  for (const [list, message] of [
    [{}, /should hold a list/],
    [[{ frequency: 88.3 }, { name: "x" }], /preset 2 has no frequency/],
    [[{ frequence: 88.3 }], /Did you mean "frequency"/],
    [[{ frequency: 88.3, name: "a\nreset()" }], /name "a\?reset\(\)" is not plain text/],
    [[{ frequency: 88.3, band: '");x("' }], /is not a band/],
    [Array(MAX_PRESETS + 1).fill({ frequency: 88.3 }), /the limit is/],
  ]) {
    it(`refuses with ${message}`, () =>
      assert.throws(() => parsePresets(JSON.stringify(list), "p"), message));
  }
});
