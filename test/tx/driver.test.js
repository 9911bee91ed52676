import assert from "node:assert/strict";
import fc from "fast-check";
import { describeOnBoth } from "../support/rig.js";
import { carrier, closeAll, nextGroups, onAir, startDriver } from "./support.js";

const property = (rig, id) => rig.chip.state.properties.get(id);
const tuning = (rig) => rig.writes.filter((write) => /^3[0-2] /.test(write));

describeOnBoth("Si47xxTX", (espruino) => {
  afterEach(closeAll);
  const start = (options, attach) => startDriver({ espruino, ...options }, attach);

  it("sets the frequency and then the lowest power, and nothing before a tune", async () => {
    const rig = await start();
    rig.set({ ps: "TEST", stereo: false });
    assert.deepEqual(tuning(rig), []);
    assert.throws(() => rig.eval("tx.levels()"), { code: "RANGE" });
    const tuned = rig.eval("tx.tune(101100)");
    assert.deepEqual(tuning(rig), ["30 00 27 7E", "31 00 00 58 00"]);
    assert.deepEqual([tuned.frequency, tuned.power], [101100, 88]);
    assert.deepEqual(rig.values("tuned"), [tuned]);
    assert.equal(rig.eval("tx.power(115, 40)").antenna, 40);
    rig.bus.length = 0;
    rig.set({ frequency: 90000, power: 0 });
    assert.deepEqual(tuning(rig).slice(0, 2), ["31 00 00 00 28", "30 00 23 28"]);
  });

  it("refuses bad settings whole, without touching the chip", async () => {
    const rig = await start();
    rig.set({ frequency: 90000, rt: "Before" });
    rig.bus.length = 0;
    const bad = [
      ...[{ frequency: 90010 }, { frequency: 75000 }, { frequency: "90" }, { power: 87 }],
      ...[{ power: 121 }, { mute: 1 }, { stereo: "no" }, { colour: 1 }, { rt: null }, { pi: 0 }],
      ...[{ rt: "x".repeat(65) }, { threshold: -10 }, { groups: [[1, 2]] }, { callsign: "BBC" }],
      ...[{ limiter: false, lineLevel: 200 }, { rt: "A", title: "B" }, { limiterRelease: 0 }],
    ];
    bad.push({ callsign: "CBC" }, { rt: "Song by Ba", artist: "Band" });
    for (const settings of bad) {
      const change = { ps: "AFTER", ...settings };
      assert.throws(() => rig.set(change), { code: "RANGE" }, JSON.stringify(settings));
    }
    for (const call of ["tx.tune()", "tx.power()", "tx.set()", "tx.group(1, 2)", "tx.measure(1)"]) {
      assert.throws(() => rig.eval(call), { code: "RANGE" }, call);
    }
    assert.deepEqual(
      rig.writes.filter((write) => write !== "14"),
      [],
    );
    assert.deepEqual(onAir(rig), { ps: "        ", rt: "Before", flag: 0 });
  });

  it("names the part that lacks RDS, noise measurement or a limiter", async () => {
    const rig = await start({ part: "si4710-a10" });
    for (const call of [
      'tx.rds({ps:"A"})',
      "tx.scan()",
      "tx.set({limiter:true})",
      "tx.buffers()",
    ]) {
      assert.throws(() => rig.eval(call), { code: "UNSUPPORTED", message: /Si4710/ }, call);
    }
    rig.set({ frequency: 90000, compressor: "minimal" });
    assert.deepEqual([carrier(rig), property(rig, 0x2200)], [[90000, 88], 1]);
  });

  it("works out the attenuator, headroom and presets of section 11.4", async () => {
    const rig = await start({}, { region: "eu" });
    const after = (settings, ...ids) => (rig.set(settings), ids.map((id) => property(rig, id)));
    assert.deepEqual(after({ lineLevel: 150 }, 0x2104, 0x2106), [188, 1]);
    assert.deepEqual(after({ lineLevel: 509 }, 0x2104), [0x3000 | 636]);
    assert.deepEqual(after({ lineLevel: 30, limiter: false }, 0x2104, 0x2200), [141, 0]);
    const compressor = [0x2201, 0x2202, 0x2203, 0x2204];
    assert.deepEqual(after({ compressor: "minimal" }, ...compressor), [0xffd8, 9, 0, 15]);
    assert.deepEqual(after({ compressor: "aggressive" }, ...compressor), [0xfff1, 0, 4, 5]);
    assert.deepEqual(after({ pty: 1 }, 0x2100, 0x2101), [7, 6625]);
    assert.deepEqual(after({ tone: 1000, mute: "left" }, 0x2100, 0x2107, 0x2105), [1, 1000, 2]);
    assert.deepEqual(after({ tone: 0, stereo: false }, 0x2100, 0x2107, 0x2101), [4, 19000, 7300]);
  });

  it("never overdeviates or overcompresses, even between two properties", async () => {
    const rig = await start();
    rig.set({ frequency: 90000, compressor: true, rds: true });
    rig.set({ threshold: -5, gain: 5, pilotDeviation: 9000, rdsDeviation: 7500 });
    const hertz = (most) => fc.nat(most / 10).map((tens) => tens * 10);
    const change = fc.record(
      {
        stereo: fc.boolean(),
        rds: fc.boolean(),
        tone: fc.constantFrom(0, 440),
        deviation: fc.constantFrom(30000, 75000),
        pilotDeviation: hertz(20000),
        rdsDeviation: hertz(7500),
        compressor: fc.constantFrom(true, false, "minimal", "aggressive"),
        threshold: fc.integer({ min: -20, max: 0 }),
        gain: fc.nat(20),
      },
      { requiredKeys: [] },
    );
    let taken = 0;
    for (const settings of fc.sample(change, { seed: 6, numRuns: 120 })) {
      try {
        rig.set(settings);
        taken++;
      } catch (error) {
        assert.match(error.message, /gain plus threshold/);
      }
    }
    assert.ok(taken > 40);
    assert.deepEqual(rig.violations, []);
  });

  it("changes text without touching the carrier, and toggles A/B only then", async () => {
    const rig = await start();
    rig.set({ frequency: 90000, ps: "ONE", rt: "A first and rather long text" });
    rig.bus.length = 0;
    const flags = [{ rt: "Second" }, { rt: "Second", pty: 5 }, { rt: "Third" }].map((fields) => {
      rig.set(fields);
      const { rt, flag } = onAir(rig);
      assert.equal(rt, fields.rt);
      return flag;
    });
    assert.deepEqual(flags, [1, 1, 0]);
    assert.deepEqual(tuning(rig), []);
    assert.ok(nextGroups(rig).every(([, b]) => (b & 0x3e0) >> 5 === 5));
  });

  it("sends a stand-in for any character that RDS lacks", async () => {
    const rig = await start();
    rig.set({ frequency: 90000, rt: "\u0b47 Łódź’s 😀…" });
    assert.equal(onAir(rig).rt, "? L\x86d\xfd's ?...");
  });

  it("refuses text that this chip's buffer cannot hold, and keeps what is on the air", async () => {
    const rig = await start({ chip: { rdsBufferBlocks: 53 } });
    const long = { artist: "a".repeat(30), title: "t".repeat(31) };
    assert.throws(() => rig.set(long), { code: "RANGE", message: /54 blocks of 49/ });
    rig.set({ frequency: 90000, rt: "x".repeat(64) });
    assert.throws(() => rig.set(long), { code: "RANGE" });
    assert.equal(onAir(rig).rt, "x".repeat(64));
  });

  it("sends raw groups, once or in turn with the text", async () => {
    const rig = await start();
    rig.set({ frequency: 90000, groups: [[0x8000, 1, 2]] });
    rig.groups.length = 0;
    const calls = [rig.begin("tx.group(0x9000, 3, 4)"), rig.begin("tx.group(0x9000, 5, 6)")];
    rig.until("drain");
    assert.equal(calls[1].error.code, "BUSY");
    rig.run(2000);
    const count = (type) => rig.groups.filter(([, b]) => b === type).length;
    assert.ok(count(0x8000) > 5);
    assert.equal(count(0x9000), 1);
    assert.equal(rig.eval("tx.buffers()").used, 3);
  });

  it("brings everything back after a brownout", async () => {
    const rig = await start();
    rig.set({ frequency: 90000, power: 100, ps: "BACK", rt: "Again", lineLevel: 200, pi: 0xc201 });
    const before = [onAir(rig), new Map(rig.chip.state.properties)];
    rig.inject("brownout");
    rig.until("recovered");
    assert.deepEqual(carrier(rig), [90000, 100]);
    assert.deepEqual([onAir(rig), new Map(rig.chip.state.properties)], before);
  });

  it("reads the input, and remembers overmodulation until it is asked", async () => {
    const rig = await start();
    rig.eval("tx.tune(90000)");
    rig.chip.setAudioInput(3);
    rig.run(100);
    rig.chip.setAudioInput(-12);
    const { level, overmodulation } = rig.eval("tx.levels()");
    assert.deepEqual([level, overmodulation], [-12, true]);
    assert.equal(rig.eval("tx.levels()").overmodulation, false);
  });

  it("drops the carrier after silence, and returns with sound", async () => {
    const rig = await start();
    rig.set({ frequency: 90000, dropOnSilence: true, silenceMs: 3000 });
    rig.chip.setAudioInput(-70);
    rig.run(2800);
    assert.deepEqual(carrier(rig), [90000, 88]);
    rig.run(5000);
    assert.equal(carrier(rig), null);
    rig.chip.setAudioInput(-10);
    rig.run(600);
    assert.deepEqual(carrier(rig), [90000, 88]);
    assert.deepEqual(rig.values("silence"), [true, false]);
  });

  it("offers the channel with quiet neighbours, and returns to the air", async () => {
    // One gap of a single channel at 95.1 MHz, and one of five around 100.1 MHz.
    const stations = Array.from({ length: 103 }, (_, at) => 87500 + 200 * at)
      .filter((kHz) => kHz !== 95100 && Math.abs(kHz - 100100) > 400)
      .map((frequency) => ({ name: "Busy", band: "fm", frequency, rssi: 50 }));
    const rig = await start({ stations });
    rig.eval("tx.tune(90000)");
    const best = rig.eval("tx.scan({ limit: 6 })").map(({ frequency }) => frequency);
    assert.deepEqual(best, [100100, 99900, 100300, 99700, 100500, 95100]);
    assert.deepEqual(carrier(rig), [90000, 88]);
    assert.equal(rig.eval("tx.measure(88100)").noise, 50);
    assert.deepEqual(carrier(rig), [90000, 88]);

    const scan = rig.begin("tx.scan()");
    rig.run(1000);
    rig.eval("tx.levels()");
    assert.equal(carrier(rig), null);
    rig.eval("tx.tune(100100)");
    assert.deepEqual([scan.error.code, carrier(rig)], ["CANCELLED", [100100, 88]]);
  });

  it("gives digital input its sample rate only after a tune", async () => {
    const rig = await start({ clock: 32768 }, { digital: true });
    rig.set({ sampleRate: 44100, format: "i2s", bits: 24 });
    assert.equal(property(rig, 0x0103), 0);
    rig.eval("tx.measure(90000)");
    assert.deepEqual([property(rig, 0x0101), property(rig, 0x0103)], [0x0a, 44100]);
    assert.equal(carrier(rig), null);
    rig.set({ sampleRate: 0 });
    assert.equal(property(rig, 0x0103), 0);
  });

  it("leaves the chip to a receiver, whatever timers it had running", async () => {
    const rig = await start({ part: "si4721" });
    rig.eval("setTime(1.7e9)");
    rig.set({ frequency: 90000, ps: "GONE", dropOnSilence: true });
    rig.eval('require("Si47xxFM").attach(chip).tune(99900)');
    rig.run(70_000);
    assert.deepEqual([rig.chip.state.component, carrier(rig)], ["fm", null]);
  });
});
