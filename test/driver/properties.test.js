import assert from "node:assert/strict";
import { PROPERTIES } from "../../build/board/src/chip/properties/table.inline.js";
import { PART_REVISIONS, parsePart } from "../../build/host/bundler/parts.js";
import { findPart } from "../../build/host/sim/chip/parts.js";
import { amProperties } from "../../build/host/sim/chip/properties/am.js";
import { fmProperties } from "../../build/host/sim/chip/properties/fm.js";
import { txProperties } from "../../build/host/sim/chip/properties/tx.js";
import { wbProperties } from "../../build/host/sim/chip/properties/wb.js";
import { describeOnBoth } from "../support/rig.js";
import { assertProperties, assertRefused, attach, sentBy, useModules } from "./modules.js";

/** In the order of the driver's tables. The simulator's were read from the guide on their own. */
const COMPONENTS = { FM: fmProperties, AM: amProperties, TX: txProperties, WB: wbProperties };
const GPO_IEN = 0x0001;
const CTSIEN = 0x80;
const SAMPLE_RATES = [0x0103, 0x0104];

/** Words on and beside each edge of a property's spans, and each bit alone beside a good word. */
function probes([, , , spans]) {
  const good = spans.reduce((word, { mask, min }) => (word & mask ? word : word | (min & mask)), 0);
  const edges = spans.flatMap(({ mask, min, max, step }) => {
    const unit = mask & -mask;
    return [min - step * unit, min, min + unit, max, max + step * unit].map(
      (edge) => (good & ~mask) | (edge & mask),
    );
  });
  const bits = Array.from({ length: 16 }, (_, bit) => good ^ (1 << bit));
  return [...new Set([...edges, ...bits])];
}

/** Board code: sets each value in turn and reads it back, or gives the code of the refusal. */
const TRY_ALL = `global.tryAll = function (id, values) {
  return new Promise(function (done) {
    var outcomes = [];
    (function next() {
      if (outcomes.length === values.length) return done(outcomes);
      chip.setProperty(id, values[outcomes.length])
        .then(function () { return chip.getProperty(id); })
        .then(function (value) { outcomes.push(value); next(); },
              function (error) { outcomes.push(error.code); next(); });
    })();
  });
}, 0`;

describe("the table of properties", () => {
  const start = useModules();

  it("has the guide's 63 for FM, 36 for AM, 32 for the transmitter and 17 for the weather band", () => {
    assert.deepEqual(
      PROPERTIES.map((rows) => rows.length),
      [63, 36, 32, 17],
    );
  });

  for (const part of PART_REVISIONS) {
    it(`agrees with the simulated ${part} on every name, default and value`, async () => {
      const rig = await start({ part, clock: 32768 });
      rig.eval(TRY_ALL);
      const faults = [];
      const compare = ([mode, definitionsOf], component) => {
        if (!parsePart(part)[mode.toLowerCase()]) return;
        attach(rig, mode);
        rig.eval(mode === "TX" ? "tx.power(100)" : `${mode.toLowerCase()}.agc()`);
        const definitions = new Map(
          definitionsOf(findPart(part), false).map((row) => [row[0], row]),
        );
        definitions.delete(0xff00);

        const changed = [...definitions.values()]
          .map(([id, name, initial]) => [
            name,
            { value: rig.chip.state.properties.get(id), default: initial },
          ])
          .filter(([, { value, default: initial }]) => value !== initial);
        const dump = rig.eval('require("Si47xxDebug").attach(chip).dump()');
        assert.deepEqual(dump, Object.fromEntries(changed), `${mode} defaults`);

        for (const row of PROPERTIES[component]) {
          const [id, name] = row;
          const definition = definitions.get(id);
          definitions.delete(id);
          const values = definition ? probes(row) : probes(row).slice(0, 1);
          if (definition && definition[1] !== name) faults.push(`${name} is ${definition[1]}`);
          rig.eval(`tryAll(${id}, [${values}])`).forEach((outcome, at) => {
            const value = values[at];
            const [, , , bits, accepts = () => true] = definition ?? [];
            const isGood =
              definition &&
              !(value & ~bits) &&
              accepts(value) &&
              !(id === GPO_IEN && value & CTSIEN);
            // A sample rate is held back until the first tune.
            const readBack = SAMPLE_RATES.includes(id) ? 0 : value;
            const expected = isGood
              ? [readBack]
              : definition
                ? ["RANGE", "UNSUPPORTED"]
                : ["UNSUPPORTED"];
            if (!expected.includes(outcome))
              faults.push(`${name} = 0x${value.toString(16)}: ${outcome}`);
          });
          if (SAMPLE_RATES.includes(id) && definition) rig.eval(`chip.setProperty(${id}, 0)`);
        }
        faults.push(...[...definitions.values()].map(([, name]) => `${name} is missing`));
      };
      rig.world.guarded(() => Object.entries(COMPONENTS).forEach(compare));
      assert.deepEqual(faults, []);
    });
  }
});

describeOnBoth("properties and commands by number", (espruino) => {
  const start = useModules(espruino);

  it("says what a property takes, or which part lacks it, and sends nothing", async () => {
    const rig = await start({ part: "si4735-c40" });
    rig.eval("chip.identify()");
    assertRefused(rig, "chip.setProperty(0x1302, 32)", "RANGE", /0x1302 takes 0 to 31; not 32/);
    assertRefused(rig, "chip.setProperty(0x1402, 15)", "RANGE", /5, 10, 20/);
    assertRefused(rig, "chip.setProperty(0x1502, 3)", "RANGE", /bits 0xff01/);
    assertRefused(rig, "chip.setProperty(0x1502, -255)", "RANGE");
    assertRefused(rig, "chip.setProperty(0x4000, 1.5)", "RANGE");
    assertRefused(rig, 'chip.setProperty("0x4000", 1)', "RANGE");
    assertRefused(rig, "chip.setProperty(0x4000)", "RANGE");
    assertRefused(rig, "chip.setProperty(0x11, 0)", "RANGE");
    assertRefused(rig, "chip.setProperty(1, 0x81)", "RANGE", /CTSIEN/);
    assertRefused(
      rig,
      "chip.setProperty(0x1800, 49)",
      "UNSUPPORTED",
      /Si4735-C40 has no property 0x1800/,
    );
    assertRefused(rig, "chip.setProperty(0x1200, 0x10)", "UNSUPPORTED", /Si4735-C40/);
    assertRefused(rig, "chip.setProperty(0x0104, 48000)", "UNSUPPORTED", /crystal/);
    assertRefused(rig, "chip.getProperty(0x3102)", "UNSUPPORTED", /in FM/);
    assertRefused(rig, "chip.command([0x40, 0, 3, 232])", "UNSUPPORTED", /command 0x40 in FM/);
  });

  it("refuses before a power-up, and goes by the revision that answers", async () => {
    const cold = await start({ part: "si4734" });
    assert.throws(() => cold.eval("chip.command([0x24, 1], 13)"), { code: "UNSUPPORTED" });
    assert.equal(cold.chip.state.power, "down");

    const told = await start({ part: "si4735-c40", connect: '{part:"si4735"}' });
    told.eval("chip.setProperty(0x1105, 60)");
    assertProperties(told, { 0x1105: 60 });
  });

  it("takes a signed value as a negative number or as its bits", async () => {
    const rig = await start({ part: "si4713" });
    rig.eval("chip.identify()");
    assert.deepEqual(sentBy(rig, "chip.setProperty(0x2201, -30)"), ["12 00 22 01 FF E2"]);
    assert.deepEqual(sentBy(rig, "chip.setProperty(0x2301, -50)"), ["12 00 23 01 00 CE"]);
    assert.deepEqual(sentBy(rig, "chip.setProperty(0x2303, 0xEC)"), ["12 00 23 03 00 EC"]);
    assert.equal(rig.eval("chip.getProperty(0x2201)"), 0xffe2);
    for (const value of [-71, -256, 1, 0xffce]) {
      assertRefused(rig, `chip.setProperty(0x2301, ${value})`, "RANGE", /-70 to 0/);
    }
  });

  it("lets a sample rate of 0 take effect before it resolves, so that DCLK may stop", async () => {
    const rig = await start({ clock: 32768 });
    attach(rig, "FM");
    rig.eval("fm.tune(101100)");
    const seconds = rig.eval(
      "(function (t) { return chip.setProperty(0x104, 0).then(function () { return getTime() - t; }); })(getTime())",
    );
    assert.ok(seconds >= 0.01, `${seconds} s`);
  });

  it("grants the Si4720-A10 the limiter of its FMTX 2.0", async () => {
    const rig = await start({ part: "si4720-a10" });
    attach(rig, "TX");
    rig.eval("tx.tune(90000)");
    rig.eval('tx.set({ compressor: "minimal" })');
    assertProperties(rig, { 0x2200: 3 });
    rig.eval("tx.set({ limiterRelease: 10 })");
    assertProperties(rig, { 0x2205: 51 });
  });

  it("keeps a property to its mode, but volume and mute for all", async () => {
    const rig = await start();
    attach(rig, "FM");
    attach(rig, "AM");
    rig.eval(
      "chip.setProperty(0x4000, 20); chip.setProperty(0x4001, 3); chip.setProperty(0x1302, 9)",
    );
    rig.eval("am.tune(990)");
    assertProperties(rig, { 0x4000: 20, 0x4001: 3 });
    rig.eval("am.volume(30)");
    rig.eval("fm.tune(101100)");
    assertProperties(rig, { 0x4000: 30, 0x1302: 9 });
  });

  it("seeks its own band after a limit was set by number", async () => {
    const rig = await start();
    attach(rig, "FM");
    assert.equal(rig.eval("fm.seek()").frequency, 88100);
    rig.eval("chip.setProperty(0x1400, 7600)");
    assert.equal(rig.eval("fm.seek(false)").frequency > 100000, true);
  });
});

describeOnBoth("the GPO pins", (espruino) => {
  const start = useModules(espruino);

  it("are driven, let go, and driven again after a change of mode", async () => {
    const rig = await start({ clock: 32768 });
    const levels = () => ["gpo1", "gpo3"].map((pin) => rig.chip.level(pin));
    rig.eval("chip.gpo(1, true); chip.gpo(3, 0)");
    assert.deepEqual(levels(), ["high", "low"]);
    attach(rig, "AM");
    rig.eval("am.tune(990)");
    assert.deepEqual(levels(), ["high", "low"]);
    rig.eval("chip.gpo(1, false); chip.gpo(3, null)");
    assert.deepEqual(levels(), ["low", "floating"]);
  });

  it("are refused where a pin is taken or missing", async () => {
    const cases = [
      [{}, 2, /interrupts/],
      [{}, 3, /crystal/],
      [{ bus: "spi" }, 1, /SPI/],
      [{ part: "si4713-a20" }, 1, /Si4713-A20 has no GPO1/],
      [{ part: "si4730-a10", clock: 32768 }, 3, /Si4730-A10/],
      [{ part: "si4743" }, 1, /GPO1/],
    ];
    for (const [options, pin, message] of cases) {
      const rig = await start(options);
      rig.eval("chip.identify()");
      assertRefused(rig, `chip.gpo(${pin}, 1)`, "UNSUPPORTED", message);
      assertRefused(rig, "chip.gpo(4, 1)", "RANGE");
      assertRefused(rig, "chip.gpo(1)", "RANGE");
    }
  });
});
