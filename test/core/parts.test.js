import assert from "node:assert/strict";
import { parsePart, PART_REVISIONS } from "../../build/host/bundler/parts.js";
import { BUSES, startDriver } from "../support/driver.js";
import { describeOnEspruino } from "../support/rig.js";

/** Each band: the ability that it needs, the call, and the frequency. */
const BANDS = [
  ["fm", "fm", 101100],
  ["am", "am", 810],
  ["shortWave", "am", 6050],
  ["shortWave", "am", 171],
  ["wb", "wb", 162475],
  ["tx", "tx", 90500],
];

async function tuneEveryBand(name, options) {
  const part = parsePart(name);
  const rig = await startDriver({ part: name, ...options });
  rig.eval('var wb = require("Si47xxWB").attach(chip), tx = require("Si47xxTX").attach(chip); 0');
  const tune = ([ability, mode, kHz]) => {
    const call = `${mode}.tune(${kHz})`;
    if (part[ability]) {
      assert.equal(rig.eval(call).frequency, kHz, call);
      assert.deepEqual([rig.chip.state.component, rig.chip.state.frequency], [mode, kHz]);
    } else {
      assert.throws(
        () => rig.eval(call),
        { code: "UNSUPPORTED", message: new RegExp(name, "i") },
        call,
      );
    }
  };
  rig.world.guarded(() => BANDS.forEach(tune));
  assert.deepEqual(rig.values("fault"), []);
  rig.close();
  rig.assertClean();
}

describe("Every part and revision tunes its bands and refuses the others", () => {
  for (const name of PART_REVISIONS) {
    it(name, async () => {
      for (const bus of BUSES) await tuneEveryBand(name, { bus });
    });
  }
});

describe("An unknown part number", () => {
  it("is reported, and taken for the part that the user names", async () => {
    const rig = await startDriver({ part: "si4737", connect: '{part: "si4737"}' });
    rig.eval(`var read = port.readFrom;
      port.readFrom = function (address, length) {
        var reply = read.call(port, address, length);
        if (length === 9) reply[1] = 99;
        return reply;
      }; 0`);
    assert.equal(rig.eval('require("Si47xxWB").attach(chip).tune(162475)').valid, true);
    const { part, known } = rig.eval("chip.identify()");
    assert.deepEqual([part, known], ["Si4799", false]);
    rig.assertClean();
  });
});

describeOnEspruino("FM, AM, weather and transmit", (espruino) => {
  for (const bus of BUSES) {
    it(`tune over ${bus}`, async () => {
      for (const name of ["si4743-c10", "si4721-b20"]) await tuneEveryBand(name, { bus, espruino });
    });
  }
});
