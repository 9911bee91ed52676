import assert from "node:assert/strict";
import { ERROR_RATES, measure } from "./noise.js";

describe("SAME in noise, 10,000 warnings for the listener and 10,000 for the neighbours", () => {
  ERROR_RATES.forEach((rate, index) => {
    it(`misses none with two usable bursts and invents nothing at ${rate * 100}% bad bytes`, () => {
      const tally = measure(rate, 2000, index + 1);
      assert.ok(tally.usable > 1600);
      assert.equal(tally.missed, 0);
      assert.equal(tally.wrong, 0);
      assert.equal(tally.twice, 0);
      // The price of failing towards the alarm, held near the figures in docs/weather.md.
      assert.ok(
        tally.falseAlarms <= 1.6 * rate * tally.foreign,
        `${tally.falseAlarms} false alarms`,
      );
    });
  });
});
