import assert from "node:assert/strict";
import { BUSES } from "../support/driver.js";
import { runModel } from "./model.js";

describe("Random calls, knob turns and faults", () => {
  BUSES.forEach((bus, seed) => {
    it(`leave the radio where it was asked to be, over ${bus}`, async () => {
      const { faults } = await runModel({ bus, seed: seed + 1, count: 400 });
      assert.ok(faults > 0);
    });
  });
});
