import assert from "node:assert/strict";
import { measure } from "./noise.js";

/** The share of bad bytes, the warnings to play, and as fractions: misses of 2 or 3 bursts and of 1, false alarms, right names. */
const AIMS = [
  [0.01, 10_000, { missed: 0, loneMissed: 0.002, falseAlarms: 0.007, named: 0.998 }],
  [0.1, 3000, { missed: 0.0005, loneMissed: 0.005, falseAlarms: 0.04, named: 0.98 }],
  [0.2, 3000, { missed: 0.001, loneMissed: 0.01, falseAlarms: 0.1, named: 0.95 }],
];

describe("SAME in noise, with as many warnings for the neighbours as for the listener", () => {
  AIMS.forEach(([rate, count, aim], index) => {
    it(`meets its aims and invents nothing at ${rate * 100}% bad bytes`, () => {
      const mix = measure(rate, count, index + 1);
      const lone = measure(rate, 1000, index + 1, { bursts: 1 });
      const report = JSON.stringify({ mix, lone });
      assert.ok(mix.usable > 0.8 * count, report);
      assert.deepEqual([mix.usableMissed, mix.invented, mix.twice], [0, 0, 0], report);
      assert.ok(mix.severalMissed <= aim.missed * mix.several, report);
      assert.ok(lone.singleMissed <= aim.loneMissed * lone.single, report);
      assert.ok(mix.falseAlarms <= aim.falseAlarms * mix.foreign, report);
      assert.ok(mix.named >= aim.named * mix.home, report);
    });
  });
});
