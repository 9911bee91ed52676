// Sizes and virtual times are exact, so they are tested. The rest is for `make bench`.
import assert from "node:assert/strict";
import { measureModules, measureSizes } from "../bench/sizes.js";
import { measureTimes } from "../bench/times.js";

describe("The budgets", () => {
  for (const [kind, measure] of [
    ["firmware size", measureSizes],
    ["the FM modules' size", measureModules],
    ["time", measureTimes],
  ]) {
    it(`of ${kind} are kept`, async () => {
      const rows = await measure();
      assert.ok(rows.length > 0);
      assert.deepEqual(
        rows.filter(({ value, limit }) => !(value > 0 && value <= limit)),
        [],
      );
    });
  }
});
