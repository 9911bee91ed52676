// Sizes and virtual times are exact, so they are tested. The rest is for `make bench`.
import assert from "node:assert/strict";
import { measureModules, measureSizes } from "../bench/sizes.js";
import { measureTimes } from "../bench/times.js";

/** The FM modules miss their budget of 12 KB; see docs/performance.md. They may not grow past this. */
const FM_MODULES_CEILING = 13_700;

describe("The budgets", () => {
  for (const [kind, measure] of [
    ["firmware size", measureSizes],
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

  it("of the FM modules is missed by no more than is documented", async () => {
    const [{ value }] = await measureModules();
    assert.ok(value <= FM_MODULES_CEILING, `${value} bytes`);
  });
});
