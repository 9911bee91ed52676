import assert from "node:assert/strict";
import { BUSES, startDriver } from "../support/driver.js";
import { describeOnBoth } from "../support/rig.js";

for (const bus of BUSES) {
  describeOnBoth(`The driver over ${bus}`, (espruino) => {
    let rig;
    const start = async (options) => (rig = await startDriver({ bus, espruino, ...options }));
    afterEach(() => {
      rig.close();
      rig.assertClean();
    });

    it("tunes with no start, and reads the name and text", async () => {
      await start();
      const tuned = rig.eval("fm.tune(101100)");
      assert.deepEqual([tuned.frequency, tuned.valid, tuned.rssi], [101100, true, 58]);
      assert.equal(rig.until("ps", 3000), "SOLDER  ");
      assert.equal(rig.until("rt", 9000), "Solder FM: radio for makers");
      assert.deepEqual(rig.values("pi"), [0xd7f1]);
      assert.equal(rig.chip.state.bus, bus === "spi-sdio" ? "spi" : bus);
      assert.equal(rig.chip.state.periodicNoise, false);
    });

    it("identifies the chip, and takes raw commands", async () => {
      await start({ part: "si4731-c40" });
      const { part, revision, known } = rig.eval("chip.identify()");
      assert.deepEqual([part, revision, known], ["Si4731", "C40", true]);
      assert.deepEqual(
        rig.eval("chip.command([0x10], 2).then(function(r){return [r.length, r[1]]})"),
        [2, 31],
      );
    });

    it("replays the station, volume, mute and properties after a power-down", async () => {
      await start();
      rig.eval("fm.tune(92500); fm.volume(21); fm.mute(true); chip.setProperty(0x1404, 33)");
      rig.eval("chip.powerDown()");
      assert.equal(rig.chip.state.power, "down");
      const quiet = rig.bus.length;
      rig.run(10_000);
      assert.equal(rig.bus.length, quiet);
      assert.equal(rig.eval("fm.signal()").rssi, 52);
      const { frequency, volume, muted, properties } = rig.chip.state;
      assert.deepEqual([frequency, volume, muted, properties.get(0x1404)], [92500, 21, true, 33]);
    });

    it("hands the chip from mode to mode, with volume and mute", async () => {
      await start();
      rig.eval("fm.tune(92500); fm.volume(17); fm.mute(true)");
      assert.equal(rig.eval("am.tune(810)").valid, true);
      const { component, volume, muted } = rig.chip.state;
      assert.deepEqual([component, volume, muted], ["am", 17, true]);
      rig.eval("fm.mute(false)");
      assert.deepEqual([rig.chip.state.frequency, rig.chip.state.muted], [92500, false]);
    });

    it("lets the newest request win", async () => {
      await start();
      rig.eval("fm.tune(76500)");
      rig.eval("fm.tune(101100)");
      const seek = rig.begin("fm.seek()");
      rig.run(200);
      rig.eval("fm.volume(5)");
      assert.equal(seek.settled, false);
      const tunes = [88100, 89700, 92500].map((kHz) => rig.begin(`fm.tune(${kHz})`));
      rig.run(1000);
      assert.equal(seek.error.code, "CANCELLED");
      assert.equal(tunes[1].error.code, "CANCELLED");
      assert.equal(tunes[2].value.frequency, 92500);
      assert.equal(rig.chip.state.frequency, 92500);
    });

    it("says what to check when the chip is missing", async () => {
      await start();
      rig.inject({ kind: "unplug", duration: Infinity });
      assert.throws(() => rig.eval("fm.tune(101100)", 6000), {
        code: "NO_CHIP",
        message: /check.*wiring/,
      });
    });

    it("says what to check when CTS never comes", async () => {
      await start();
      rig.eval("fm.tune(101100)");
      rig.inject({ kind: "hang", duration: Infinity });
      assert.throws(() => rig.eval("fm.tune(92500)", 1000), {
        code: "TIMEOUT",
        message: /CTS.*check/,
      });
    });

    it("names the clock when a tune never ends", async () => {
      await start();
      rig.inject({ kind: "no-clock", duration: Infinity });
      assert.throws(() => rig.eval("fm.tune(101100)", 2000), {
        code: "TIMEOUT",
        message: /crystal or RCLK/,
      });
    });
  });
}

describe("The driver", () => {
  let rig;
  const start = async (options) => (rig = await startDriver(options));
  afterEach(() => {
    rig.close();
    rig.assertClean();
  });

  for (const address of [0x11, 0x63]) {
    it(`finds the chip at 0x${address.toString(16)}`, async () => {
      await start({ address, connect: "{address: undefined}" });
      assert.equal(rig.eval("fm.tune(101100)").valid, true);
    });
  }

  it("waits for a supply that is still rising", async () => {
    await start();
    rig.inject({ kind: "unplug", duration: 60 });
    assert.equal(rig.eval("fm.tune(101100)").valid, true);
    assert.deepEqual(rig.values("fault"), []);
  });

  it("rejects when the very first power-up gives no CTS", async () => {
    await start();
    rig.inject({ kind: "hang", duration: Infinity });
    assert.throws(() => rig.eval("fm.tune(101100)", 1000), { code: "TIMEOUT" });
  });

  it("polls when INT is not wired", async () => {
    await start({ pins: { int: null } });
    rig.eval("fm.tune(92500)");
    const from = rig.now;
    rig.eval("fm.tune(101100)");
    assert.ok(rig.now - from <= 65, `${rig.now - from} ms`);
    assert.equal(rig.until("ps", 3000), "SOLDER  ");
  });

  it("refuses bad requests without touching the chip", async () => {
    await start({ part: "si4730", connect: '{part: "si4730"}' });
    rig.eval("fm.tune(98300)");
    const sent = rig.writes.length;
    for (const call of [
      "fm.tune(101.1)",
      "fm.tune(101105)",
      'fm.tune("101100")',
      "fm.tune(NaN)",
      "fm.volume(64)",
      "am.tune(30000)",
      "chip.command([])",
      "chip.command([0x11])",
      "fm.scan({limit: 1000})",
    ]) {
      assert.throws(() => rig.eval(call), { code: "RANGE" }, call);
    }
    assert.throws(() => rig.eval("am.tune(6050)"), { code: "UNSUPPORTED", message: /Si4730-D60/ });
    assert.equal(rig.writes.length, sent);
    assert.equal(rig.eval("fm.signal()").frequency, 98300);
  });

  it("asks an unknown chip what it is before powering up a component", async () => {
    await start({ part: "si4713" });
    assert.throws(() => rig.eval("fm.tune(101100)"), {
      code: "UNSUPPORTED",
      message: /Si4713.*FM/,
    });
    assert.equal(rig.chip.state.power, "down");
    assert.equal(rig.eval("chip.identify()").part, "Si4713");
    assert.deepEqual(rig.values("fault"), []);
  });

  it("forgets a frequency that only the assumed revision could tune", async () => {
    await start({ part: "si4735-b20", connect: '{part: "si4735"}' });
    assert.throws(() => rig.eval("fm.tune(65000)"), { code: "UNSUPPORTED" });
    rig.eval("fm.volume(9)");
    rig.run(5000);
    assert.deepEqual([rig.chip.state.volume, rig.values("fault")], [9, []]);
  });

  for (const connect of ["{}", '{part: "si4735"}']) {
    it(`gives a call without a mode to the mode asked for before it, given ${connect}`, async () => {
      await start({ connect });
      rig.eval("am.tune(810); chip.setProperty(0x3404, 30)");
      assert.deepEqual(
        [rig.chip.state.component, rig.chip.state.properties.get(0x3404)],
        ["am", 30],
      );
      rig.begin("fm.tune(101100)");
      rig.run(5);
      rig.begin("am.volume(9)");
      rig.run(200);
      rig.eval("chip.identify()");
      assert.equal(rig.chip.state.component, "am");
    });
  }

  it("refuses a 33rd waiting request, and serves the rest", async () => {
    await start();
    const calls = Array.from({ length: 40 }, (_, level) => rig.begin(`fm.volume(${level})`));
    rig.run(2000);
    const refused = calls.filter(({ error }) => error);
    assert.ok(calls.every(({ settled }) => settled));
    assert.deepEqual([...new Set(refused.map(({ error }) => error.code))], ["BUSY"]);
    assert.ok(refused.length >= 7 && refused.length <= 8);
    assert.equal(rig.chip.state.volume, 39 - refused.length);
  });

  it("keeps its deadlines when the board's clock is set", async () => {
    await start();
    rig.eval("fm.tune(101100)");
    const seek = rig.begin("fm.seek()");
    rig.run(100);
    rig.eval("setTime(2e9)");
    rig.run(100);
    rig.eval("fm.volume(3).then(function(){setTime(0)})");
    rig.run(3000);
    assert.equal(seek.value.frequency, 104700);
    assert.equal(rig.eval("fm.tune(92500)", 600).valid, true);
  });

  it("holds the amplifier mute from before a power-down until after the next tune", async () => {
    await start({ pins: { amplifierMute: "D4" }, connect: "{amplifierMute: D4}" });
    rig.eval("fm.tune(101100)");
    const pin = rig.radio.pin("amplifierMute");
    const seen = [];
    rig.chip.on(
      "write",
      ([command]) => [0x11, 0x01, 0x40].includes(command) && seen.push(pin.drive),
    );
    assert.equal(pin.drive, "low");
    rig.eval("am.tune(810)");
    assert.deepEqual([...seen, pin.drive], ["high", "high", "high", "low"]);
  });

  for (const [clock, prescale, reference] of [
    [32768, 1, 32768],
    [34000, 1, 34000],
    [13e6, 400, 32500],
    [1e6, 32, 31250],
    [40e6, 1250, 32000],
  ]) {
    it(`divides an RCLK of ${clock} Hz`, async () => {
      await start({ clock });
      assert.equal(rig.eval("fm.tune(101100)").valid, true);
      const { properties } = rig.chip.state;
      assert.deepEqual([properties.get(0x202), properties.get(0x201)], [prescale, reference]);
    });
  }

  it("refuses an RCLK in a gap, and short wave above 32,768 Hz", async () => {
    await start({ clock: 34000 });
    assert.throws(() => rig.eval("am.tune(6050)"), { code: "RANGE", message: /REFCLK/ });
    for (const clock of [31129, 34407, 62259, 309655, 40e6 + 1]) {
      assert.throws(() => rig.connect(`{clock: ${clock}}`), { code: "RANGE" }, `${clock}`);
    }
  });
});
