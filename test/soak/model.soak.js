import assert from "node:assert/strict";
import { runModel } from "../radio/model.js";
import { BUSES } from "../support/driver.js";
import { describeOnEspruino } from "../support/rig.js";

describe("100,000 random calls, knob turns and faults", () => {
  BUSES.forEach((bus, seed) => {
    it(`a quarter of them over ${bus}`, async () => {
      const { faults } = await runModel({ bus, seed: 100 + seed, count: 25_000 });
      assert.ok(faults > 100);
    });
  });
});

describeOnEspruino("2,000 random operations", (espruino) => {
  it("leak no variables", async () => {
    const { variables } = await runModel({ espruino, seed: 200, count: 2000 });
    const half = variables.length / 2;
    // The count varies a little with the values held, but a leak would raise even its least.
    assert.ok(
      Math.min(...variables.slice(half)) <= Math.max(...variables.slice(0, half)),
      `${variables}`,
    );
  });
});
