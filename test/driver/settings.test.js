import assert from "node:assert/strict";
import { describeOnBoth } from "../support/rig.js";
import { assertProperties, assertRefused, attach, sentBy, useModules } from "./modules.js";

const FREQUENCIES = { FM: 101100, AM: 990, WB: 162475 };

/** By mode and part: settings in real units, and the properties that the guide makes of them. */
// prettier-ignore
const CONVERSIONS = [
  ["FM", "si4735", [
    [{ deemphasis: 50, bandwidth: 84, maxTuneError: 40 }, { 0x1100: 1, 0x1102: 2, 0x1108: 40 }],
    [{ bandwidth: "auto", validSnr: 6, validRssi: 22 }, { 0x1102: 0, 0x1403: 6, 0x1404: 22 }],
    [{ softMute: 10, softMuteSnr: 6, softMuteSlope: 3 }, { 0x1302: 10, 0x1303: 6, 0x1301: 3 }],
    [{ softMuteAttack: 4000, softMuteRelease: 1000 }, { 0x1305: 4096, 0x1304: 1024 }],
    [{ blendRssiStereo: 60, blendRssiMono: 20, blendRssiAttack: 32, blendRssiRelease: 2 }, { 0x1800: 60, 0x1801: 20, 0x1802: 2048, 0x1803: 32767 }],
    [{ blendSnrStereo: 40, blendSnrMono: 20, blendSnrAttack: 64, blendSnrRelease: 128 }, { 0x1804: 40, 0x1805: 20, 0x1806: 1024, 0x1807: 512 }],
    [{ blendMultipathStereo: 30, blendMultipathMono: 80, blendMultipathAttack: 8, blendMultipathRelease: 65536 }, { 0x1808: 30, 0x1809: 80, 0x180a: 8192, 0x180b: 1 }],
    [{ hiCut: 3, hiCutSnrStart: 30, hiCutSnrFull: 10, hiCutAttack: 4, hiCutRelease: 1024 }, { 0x1a06: 0x02, 0x1a00: 30, 0x1a01: 10, 0x1a02: 16384, 0x1a03: 64 }],
    [{ maxAudio: 8, hiCutMultipathStart: 25, hiCutMultipathFull: 70 }, { 0x1a06: 0x62, 0x1a04: 25, 0x1a05: 70 }],
  ]],
  ["FM", "si4743", [
    [{ agcAttack: 750, agcRelease: 24, maxSeparation: 18 }, { 0x1700: 8, 0x1701: 248, 0x180c: 3 }],
    [{ blanker: 20, blankerInterval: 30, blankerRate: 3200, blankerFilter: 620, blankerDelay: 133 }, { 0x1900: 20, 0x1901: 30, 0x1902: 32, 0x1903: 400, 0x1904: 133 }],
  ]],
  ["AM", "si4735", [
    [{ lineFilter: true, deemphasis: 50, avcGain: 12 }, { 0x3102: 0x103, 0x3100: 1, 0x3103: 0x1000 }],
    [{ bandwidth: 2.5, avcGain: 40, validSnr: 11, validRssi: 42 }, { 0x3102: 0x106, 0x3103: 13608, 0x3403: 11, 0x3404: 42 }],
    [{ softMute: 10, softMuteSnr: 9, softMuteSlope: 4, softMuteRate: 435 }, { 0x3302: 10, 0x3303: 9, 0x3301: 4, 0x3300: 100 }],
  ]],
  ["AM", "si4743", [
    [{ agcAttack: 700, agcRelease: 56, softMuteAttack: 2000, softMuteRelease: 500 }, { 0x3702: 8, 0x3703: 100, 0x3305: 2048, 0x3304: 512 }],
    [{ blanker: 0, blankerInterval: 110, blankerRate: 100, blankerFilter: 2480, blankerDelay: 219 }, { 0x3900: 0, 0x3901: 110, 0x3902: 1, 0x3903: 1600, 0x3904: 219 }],
  ]],
  ["WB", "si4707", [
    [{ maxTuneError: 5, validSnr: 6, validRssi: 25 }, { 0x5108: 5, 0x5403: 6, 0x5404: 25 }],
  ]],
];

function receivers(espruino) {
  const start = useModules(espruino);
  return async (mode, options) => {
    const rig = await start(options);
    attach(rig, mode);
    rig.eval(`${mode.toLowerCase()}.tune(${FREQUENCIES[mode]})`);
    return rig;
  };
}

describeOnBoth("a receiver's settings", (espruino) => {
  const tuned = receivers(espruino);

  for (const [mode, part, cases] of CONVERSIONS) {
    it(`become the guide's codes in ${mode} on the ${part}, and survive a brown-out`, async () => {
      const rig = await tuned(mode, { part });
      for (const [settings, properties] of cases) {
        rig.eval(`${mode.toLowerCase()}.set(${JSON.stringify(settings)})`);
        assertProperties(rig, properties);
      }
      rig.inject("brownout");
      rig.until("recovered");
      assertProperties(rig, Object.assign({}, ...cases.map(([, properties]) => properties)));
    });
  }

  it("are taken all or not at all", async () => {
    const rig = await tuned("FM", { part: "si4735-c40" });
    const refusals = [
      ["hiCut: 3", "UNSUPPORTED", /Si4735-C40 has no hiCut/],
      ["softMuteSnr: 16", "RANGE", /softMuteSnr must be 0 to 15/],
      ['softMuteSnr: "4"', "RANGE"],
      ["softMuteSnr: null", "RANGE"],
      ["softMuteSnr: NaN", "RANGE"],
      ["deemphasis: 60", "RANGE", /one of 50, 75$/],
      ['deemphasis: ""', "RANGE"],
      ["lineFilter: true", "RANGE", /no setting lineFilter/],
      ["sampleRate: 48000", "RANGE", /digital output/],
      ['output: "digital"', "UNSUPPORTED", /crystal/],
    ];
    for (const [setting, code, message] of refusals) {
      assertRefused(rig, `fm.set({ softMute: 5, ${setting} })`, code, message);
    }
    assertRefused(rig, "fm.set()", "RANGE");
    rig.eval("chip.powerDown(); fm.tune(101100)");
    assertProperties(rig, { 0x1302: 16 });
  });

  it("refuse a filter that the revision lacks", async () => {
    assertRefused(
      await tuned("AM", { part: "si4743" }),
      "am.set({ bandwidth: 2.5 })",
      "UNSUPPORTED",
    );
    assertRefused(
      await tuned("AM", { part: "si4735-b20" }),
      "am.set({ lineFilter: true })",
      "UNSUPPORTED",
    );
  });

  for (const [part, first] of [
    ["si4735-c40", 0x1105],
    ["si4735-d60", 0x1800],
  ]) {
    it(`force mono on the ${part}, and then give the blend back`, async () => {
      const rig = await tuned("FM", { part });
      assert.equal(rig.eval("fm.signal()").blend, 100);
      rig.eval("fm.set({ mono: true }); fm.set({ blendRssiStereo: 55 })");
      assert.equal(rig.eval("fm.signal()").blend, 0);
      rig.eval("fm.set({ mono: false })");
      assertProperties(rig, { [first]: 55, [first + 1]: 30 });
    });
  }

  it("override the AGC and read it back", async () => {
    for (const [mode, part, most] of [
      ["FM", "si4735", 26],
      ["AM", "si4735", 37],
      ["AM", "si4743", 49],
    ]) {
      const rig = await tuned(mode, { part });
      const name = mode.toLowerCase();
      assertRefused(rig, `${name}.set({ attenuation: ${most + 1} })`, "RANGE");
      rig.eval(`${name}.set({ agc: false, attenuation: ${most} }); chip.powerDown()`);
      assert.deepEqual(rig.eval(`${name}.agc()`), { agc: false, attenuation: most });
      rig.eval(`${name}.set({ agc: true })`);
      assert.equal(rig.eval(`${name}.agc()`).agc, true);
    }
    const rig = await tuned("WB", { part: "si4707" });
    rig.eval("wb.set({ agc: false })");
    assert.deepEqual(rig.eval("wb.agc()"), { agc: false });
  });

  it("retune after a change of antenna input", async () => {
    const rig = await tuned("FM", { part: "si4705" });
    assert.deepEqual(sentBy(rig, 'fm.set({ antennaInput: "lpi" })').slice(0, 2), [
      "12 00 11 07 00 01",
      "20 00 27 7E 00",
    ]);
  });

  it("keep an antenna capacitor for each band", async () => {
    const rig = await tuned("AM");
    const capacitorAfter = (code) => (rig.eval(code), rig.chip.state.antennaCapacitor);
    assert.equal(capacitorAfter("am.set({ mwCapacitor: 102, lwCapacitor: 482 })"), 1000);
    assert.equal(capacitorAfter("am.seek()"), 1000);
    assert.equal(capacitorAfter("am.tune(171)"), 5000);
    assert.equal(capacitorAfter("am.tune(6050)"), 1);
    assert.equal(capacitorAfter("am.set({ mwCapacitor: null }); am.tune(990)"), 0);
  });
});

describeOnBoth("digital audio", (espruino) => {
  const tuned = receivers(espruino);
  const start = useModules(espruino);
  const RATE = "12 00 01 04 BB 80";

  it("powers up digital from cold, and sets the rate only after the tune", async () => {
    const rig = await start({ clock: 32768 });
    attach(rig, "FM");
    const settings =
      'output: "both", sampleRate: 48000, bits: 24, format: "dsp-early", fallingEdge: true, monoOutput: true';
    const writes = sentBy(rig, `fm.set({ ${settings} }); fm.tune(101100)`);
    assert.deepEqual(
      writes.filter((write) => /^(01 40|20|11|12 00 01 04)/.test(write)),
      ["01 40 B5", "20 00 27 7E 00", RATE],
    );
    assertProperties(rig, { 0x0102: 0xe6 });
  });

  it("restarts a playing chip on its station, and stops the rate on the way back", async () => {
    const rig = await tuned("AM", { clock: 32768 });
    const writes = sentBy(rig, 'am.set({ output: "digital", sampleRate: 48000 })');
    assert.deepEqual([writes[0], writes[1], writes.includes(RATE)], ["11", "01 41 B0", true]);
    assert.equal(rig.chip.state.frequency, 990);
    assert.deepEqual(sentBy(rig, "am.set({ sampleRate: 0 })"), ["12 00 01 04 00 00"]);
    assert.ok(rig.now - rig.bus.findLast(({ write }) => write?.startsWith("12")).t >= 10);
    rig.eval("am.set({ sampleRate: 32000 })");
    assert.equal(sentBy(rig, 'am.set({ output: "analog" })')[1], "01 41 05");
    assertProperties(rig, { 0x0104: 0 });
    assertRefused(rig, 'am.set({ output: "digital", sampleRate: 31999 })', "RANGE");
  });

  it("ends a seek that it has to restart the chip under", async () => {
    const rig = await tuned("FM", { clock: 32768 });
    const seek = rig.begin("fm.seek()");
    rig.run(100);
    rig.eval('fm.set({ output: "digital" })');
    assert.equal(seek.error.code, "CANCELLED");
    assert.equal(rig.chip.state.frequency, 101100);
  });

  it("is refused on a part without it", async () => {
    const rig = await tuned("WB", { part: "si4707", clock: 32768 });
    assertRefused(rig, 'wb.set({ output: "digital" })', "UNSUPPORTED", /Si4707-B20/);
  });
});

describeOnBoth("the signal event", (espruino) => {
  const tuned = receivers(espruino);
  const changes = (rig) => rig.values("signal").map(({ metric, level }) => `${metric} ${level}`);

  for (const [mode, part] of [
    ["FM", "si4735"],
    ["FM", "si4735-b20"],
    ["AM", "si4735"],
    ["WB", "si4737"],
  ]) {
    it(`fires once each way in ${mode} on the ${part}, and is quiet in between`, async () => {
      const rig = await tuned(mode, { part });
      const station = rig.air.stationAt(FREQUENCIES[mode]);
      rig.air.update(station, { rds: undefined });
      rig.eval(`${mode.toLowerCase()}.set({ rssiLow: 30, rssiHigh: 70 })`);
      for (const rssi of [30, 29, 31, 29, 32, 71, 69, 20]) {
        rig.air.update(station, { rssi });
        rig.run(2100);
      }
      assert.deepEqual(
        rig.values("signal").map(({ level, value }) => [level, value]),
        [
          ["low", 29],
          ["normal", 32],
          ["high", 71],
          ["low", 20],
        ],
      );
      assert.deepEqual(sentBy(rig, "new Promise(function (done) { setTimeout(done, 5000); })"), []);
    });
  }

  it("covers SNR, multipath and blend, and stops for null", async () => {
    const rig = await tuned("FM");
    const station = rig.air.stationAt(101100);
    rig.eval("fm.set({ snrLow: 15, multipathHigh: 50, blendLow: 50 })");
    rig.air.update(station, { rssi: 22, multipath: 70 });
    rig.run(500);
    assert.deepEqual(changes(rig).sort(), ["blend low", "multipath high", "snr low"]);
    rig.air.update(station, { rssi: 58, multipath: 4 });
    rig.run(500);
    assert.deepEqual(changes(rig).slice(3).sort(), [
      "blend normal",
      "multipath normal",
      "snr normal",
    ]);
    rig.eval("fm.set({ snrLow: null, multipathHigh: null, blendLow: null })");
    assertProperties(rig, { 0x1200: 0 });
  });

  it("tells of where a tune or scan ends, not of what it passes", async () => {
    const rig = await tuned("FM", { part: "si4735-b20" });
    rig.eval("fm.set({ rssiLow: 15, rssiHigh: 50 })");
    rig.eval("fm.tune(88100)");
    rig.eval("fm.scan()");
    rig.run(3000);
    assert.deepEqual(rig.values("signal"), [
      { metric: "rssi", level: "high", value: 56, frequency: 88100 },
    ]);
  });

  it("still fires after a brown-out, and when signal() is polled", async () => {
    const rig = await tuned("FM", { part: "si4735-b20" });
    rig.eval("fm.set({ rssiLow: 30 })");
    rig.inject("brownout");
    rig.until("recovered");
    rig.eval("void setInterval(fm.signal, 50)");
    rig.air.update(rig.air.stationAt(101100), { rssi: 20 });
    rig.run(3000);
    assert.deepEqual(changes(rig), ["rssi low"]);
  });
});
