import assert from "node:assert/strict";
import { startDriver } from "../support/driver.js";
import { describeOnBoth } from "../support/rig.js";

const WESTERN = [88100, 89700, 92500, 95300, 98300, 101100, 104700, 106900];
const frequencies = (stations) => stations.map(({ frequency }) => frequency);

describeOnBoth("Seek and scan", (espruino) => {
  let rig;
  const start = async (region, options) =>
    (rig = await startDriver({ espruino, attach: `{region: "${region}"}`, ...options }));
  afterEach(() => {
    rig.close();
    rig.assertClean();
  });

  for (const [region, stations, deemphasis] of [
    ["us", WESTERN, 2],
    ["eu", WESTERN, 1],
    ["au", WESTERN, 1],
    ["jp", [76500, 80700, 84300, 88100, 89700, 92500], 1],
    ["br", [76500, 80700, 84300, ...WESTERN], 2],
    ["oirt", [66440, 68840, 72920], 1],
  ]) {
    it(`lists the stations of region ${region}, and goes back`, async () => {
      await start(region);
      rig.eval(`fm.tune(${stations[1]})`);
      assert.deepEqual(frequencies(rig.eval("fm.scan()")), stations);
      assert.equal(rig.chip.state.frequency, stations[1]);
      assert.equal(rig.chip.state.properties.get(0x1100), deemphasis);
      const percents = rig.values("progress").map(({ percent }) => percent);
      assert.deepEqual(
        percents,
        percents.toSorted((a, b) => a - b),
      );
      assert.equal(percents.at(-1), 100);
    });
  }

  for (const [region, first, last, top] of [
    ["us", 88100, 106900, 107900],
    ["oirt", 66440, 72920, 74000],
  ]) {
    it(`wraps or halts at the end of the ${region} band`, async () => {
      await start(region);
      rig.eval(`fm.tune(${last})`);
      assert.equal(rig.eval("fm.seek()").frequency, first);
      assert.equal(rig.eval("fm.seek(false)").frequency, last);
      const halted = rig.eval("fm.seek(true, {wrap: false})");
      assert.deepEqual([halted.frequency, halted.valid, halted.bandLimit], [top, false, true]);
    });

    it(`comes full circle on an empty ${region} band`, async () => {
      await start(region, { stations: [] });
      rig.eval(`fm.tune(${first})`);
      const { frequency, valid, bandLimit } = rig.eval("fm.seek()");
      assert.deepEqual([frequency, valid, bandLimit], [first, false, true]);
    });

    it(`cancels a ${region} scan, and returns to the station`, async () => {
      await start(region);
      rig.eval(`fm.tune(${last})`);
      const scan = rig.begin("fm.scan()");
      rig.run(700);
      assert.equal(rig.eval("fm.cancel()", 200).frequency, last);
      assert.equal(scan.error.code, "CANCELLED");
      assert.equal(rig.chip.state.frequency, last);
    });
  }

  it("seeks with no tune before it, and onto the grid from off it", async () => {
    await start("us");
    assert.equal(rig.eval("fm.seek()").frequency, 88100);
    rig.eval("fm.tune(101000)");
    assert.equal(rig.eval("fm.seek()").frequency, 101100);
  });

  it("seeks from the frequency of a tune that it replaces", async () => {
    await start("eu");
    rig.eval("am.tune(990)");
    assert.equal(rig.eval("am.tune(6000).catch(function(){}); am.seek()").frequency, 6050);
  });

  it("seeks a band of the user's own, in software where the chip cannot step by it", async () => {
    await start("eu", { attach: "{band: [100910, 101500, 10]}" });
    assert.ok(Math.abs(rig.eval("fm.seek()").frequency - 101100) < 100);
    assert.throws(() => rig.eval('require("Si47xxFM").attach(chip, {band: [9e4, 8e4, 100]})'), {
      code: "RANGE",
    });
  });

  it("keeps the strongest stations when there are more than the limit", async () => {
    await start("us");
    assert.deepEqual(frequencies(rig.eval("fm.scan({limit: 3})")), [88100, 92500, 101100]);
    assert.equal(rig.values("progress").at(-1).dropped, 5);
  });

  it("refuses OIRT on a part that starts at 76 MHz", async () => {
    await start("oirt", { part: "si4735-b20" });
    assert.throws(() => rig.eval("fm.seek()"), { code: "UNSUPPORTED", message: /76 MHz/ });
  });

  for (const [region, step] of [
    ["us", 10],
    ["eu", 9],
  ]) {
    it(`scans medium wave in steps of ${step} kHz`, async () => {
      await start(region);
      assert.deepEqual(frequencies(rig.eval("am.scan()")), [630, 810, 990, 1440]);
      assert.equal(rig.chip.state.properties.get(0x3402), step);
    });
  }

  it("keeps to the band of the tuned frequency, with its antenna capacitor", async () => {
    await start("eu");
    rig.eval('am.tune(am.band("49m")[0])');
    assert.equal(rig.eval("am.seek()").frequency, 6050);
    assert.equal(rig.chip.state.antennaCapacitor, 1);
    rig.eval('am.tune(am.band("lw")[0])');
    assert.deepEqual(frequencies(rig.eval("am.scan()")), [171, 225]);
    assert.equal(rig.chip.state.antennaCapacitor, 0);
  });
});
