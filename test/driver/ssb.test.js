import assert from "node:assert/strict";
import { describeOnBoth } from "../support/rig.js";
import {
  assertProperties,
  assertRefused,
  attach,
  inventPatch,
  sentBy,
  useModules,
} from "./modules.js";

const patch = inventPatch(20);
const isTune = (write) => write.startsWith("40");

/** Where the simulated chip listens, in whole Hz. */
const heard = (rig) => Math.round(rig.chip.state.trueFrequency * 1000);

describeOnBoth("SSB", (espruino) => {
  const start = useModules(espruino);

  async function startSsb(options, rigOptions) {
    const rig = await start({ patch, ...rigOptions });
    attach(rig, "SSB", options);
    return rig;
  }

  it("tunes to the Hz, on the usual sideband until one is chosen", async () => {
    const rig = await startSsb();
    const tuned = rig.eval("ssb.tune(7150.3)");
    assert.deepEqual([tuned.frequency, tuned.sideband, tuned.valid], [7150.3, "lsb", true]);
    assert.deepEqual(rig.values("tuned"), [tuned]);
    assertProperties(rig, { 0x0100: 0x10000 - 300, 0x0101: 0x9012 });
    assert.deepEqual(sentBy(rig, "ssb.tune(14250)").filter(isTune), ["40 80 37 AA 00 01"]);
    rig.eval('ssb.tune(14250, { sideband: "lsb" }).catch(function () {}); ssb.tune(14251)');
    assert.equal(rig.chip.state.sideband, "lsb");
  });

  it("moves only the BFO within its reach, and tunes beyond it", async () => {
    const rig = await startSsb();
    rig.eval("ssb.tune(14074)");
    for (const [kHz, tunes] of [
      [14074.001, 0],
      [14090.383, 0],
      [14057.617, 0],
      [14090.384, 1],
      [14090, 0],
    ]) {
      assert.equal(sentBy(rig, `ssb.tune(${kHz})`).filter(isTune).length, tunes, `${kHz}`);
      assert.equal(heard(rig), Math.round(kHz * 1000));
      assert.equal(rig.values("tuned").at(-1).frequency, kHz);
    }
  });

  it("makes up for a clock that is off", async () => {
    // 1 Hz above 32,768 is 30.5 ppm.
    const rig = await startSsb({ ppm: 30.52 }, { clock: 32768, chip: { referenceClock: 32769 } });
    rig.eval("ssb.tune(14074.3)");
    assert.ok(Math.abs(heard(rig) - 14_074_300) <= 1, `${heard(rig)}`);
  });

  it("sets each bandwidth with its filter, by either call", async () => {
    const rig = await startSsb();
    for (const [kHz, mode] of Object.entries({ 0.5: 4, 1: 5, 1.2: 0, 2.2: 1, 3: 0x12, 4: 0x13 })) {
      const expected = [`12 00 01 01 90 ${mode.toString(16).padStart(2, "0")}`];
      assert.deepEqual(sentBy(rig, `ssb.bandwidth(${kHz})`).slice(-1), expected);
      assert.deepEqual(sentBy(rig, `ssb.set({ bandwidth: ${kHz} })`), expected);
    }
  });

  it("keeps the AGC off across tunes, and all of its state across AM and a brown-out", async () => {
    const rig = await startSsb();
    attach(rig, "AM");
    rig.eval("ssb.set({ agc: false, attenuation: 12 }); ssb.bandwidth(1); ssb.tune(3750)");
    rig.eval("ssb.tune(7150.3)");
    const assertState = () => {
      const { manualGain, sideband, properties } = rig.chip.state;
      assert.deepEqual(
        [manualGain, sideband, heard(rig), properties.get(0x101)],
        [12, "lsb", 7_150_300, 0x9005],
      );
    };
    assertState();
    rig.eval("am.tune(990)");
    assert.equal(rig.eval("ssb.signal()").frequency, 7150.3);
    assertState();
    rig.inject("brownout");
    rig.until("recovered");
    assertState();
  });

  it("refuses bad values, and parts that cannot take the patch", async () => {
    const rig = await startSsb();
    rig.eval("ssb.tune(7100)");
    for (const call of [
      "tune(23001)",
      'tune("7100")',
      "tune(NaN)",
      'tune(7100, { sideband: "cw" })',
      "bandwidth(2)",
      'bandwidth("on")',
    ]) {
      assertRefused(rig, `ssb.${call}`, "RANGE");
    }
    assert.throws(() => attach(rig, "SSB", { ppm: 201 }), { code: "RANGE" });
    for (const part of ["si4735-c40", "si4731", "si4743"]) {
      const other = await startSsb({}, { part });
      assert.throws(() => other.eval("ssb.tune(1000)"), {
        code: "UNSUPPORTED",
        message: /has no SSB/,
      });
      assert.equal(other.chip.state.power, "down");
    }
  });

  describe("in the radio", () => {
    const startRadio = (options) => start({ load: "firmware", board: "pico", patch, ...options });
    const where = (rig) => {
      const { band, frequency } = rig.eval("radio.status()");
      return [band, frequency, rig.chip.state.sideband];
    };

    it("is two bands that keep a short-wave frequency, and every tune in the AM range", async () => {
      const rig = await startRadio();
      rig.eval('radio.tune("14074 kHz")');
      rig.eval('radio.band("usb")');
      assert.deepEqual(where(rig), ["usb", 14074, "usb"]);
      rig.eval('radio.tune("7.1503 MHz")');
      rig.eval('radio.band("lsb")');
      assert.deepEqual(where(rig), ["lsb", 7150.3, "lsb"]);
      rig.eval("radio.tune(101.1)");
      assert.deepEqual(where(rig), ["fm", 101100, undefined]);
      rig.eval('radio.band("lsb")');
      assert.deepEqual(where(rig), ["lsb", 7150.3, "lsb"]);
      assert.throws(() => rig.eval("radio.seek()"), { code: "UNSUPPORTED" });
      rig.eval('radio.band("mw")');
      assert.equal(rig.chip.state.patchId, 0);
    });

    it("steps by 100 Hz without a gap, and comes back there after a power cut", async () => {
      const rig = await startRadio();
      rig.eval('radio.band("usb")');
      rig.eval("radio.tune(14074)");
      for (let step = 0; step < 12; step++) {
        assert.deepEqual(sentBy(rig, "radio.step(1)").filter(isTune), []);
      }
      rig.eval("radio.step(-5)");
      assert.equal(heard(rig), 14_074_700);
      rig.run(11_000);
      rig.restart();
      rig.until("ready");
      assert.deepEqual([...where(rig), heard(rig)], ["usb", 14074.7, "usb", 14_074_700]);
    });

    it("is refused without the patch", async () => {
      const rig = await startRadio({ patch: undefined });
      assert.throws(() => rig.eval('radio.band("usb")'), { code: "UNSUPPORTED" });
    });
  });
});
