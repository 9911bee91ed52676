import assert from "node:assert/strict";
import fc from "fast-check";
import { parseFrequency } from "../../build/board/firmware/radio/frequency.js";
import { describeOnBoth, startRig } from "../support/rig.js";

describeOnBoth("The radio", (espruino) => {
  let rig;
  const start = async (options) => (rig = await startRig({ espruino, ...options }));
  afterEach(() => {
    rig.close();
    rig.assertClean();
  });

  it("finds a station by itself on the first start", async () => {
    await start();
    assert.equal(rig.until("ps", 3000), "HARBOUR ");
    const { band, frequency, ps } = rig.eval("radio.status()");
    assert.deepEqual([band, frequency, ps], ["fm", 88100, "HARBOUR "]);
  });

  it("changes band by the frequency, however it is written", async () => {
    await start({ part: "si4743", bus: "3wire" });
    for (const [typed, band, kHz] of [
      ['"101,1 MHz"', "fm", 101100],
      ['"1010k"', "mw", 1010],
      ["162.55", "wb", 162550],
      ["162", "lw", 162],
      ["6.05", "49m", 6050],
      ["92500", "fm", 92500],
    ]) {
      rig.eval(`radio.tune(${typed})`);
      assert.deepEqual([rig.eval("radio.status().band"), rig.chip.state.frequency], [band, kHz]);
    }
  });

  it("stays as it was after a request that it refuses", async () => {
    await start({ part: "si4731", frequency: 98.3 });
    const before = rig.eval("radio.status()");
    for (const [call, code] of [
      ["tune(50000)", "RANGE"],
      ['tune("loud")', "RANGE"],
      ["tune()", "RANGE"],
      ["tune(6050)", "UNSUPPORTED"],
      ['band("wb")', "UNSUPPORTED"],
      ["volume(64)", "RANGE"],
      ["step(0.5)", "RANGE"],
    ]) {
      assert.throws(() => rig.eval(`radio.${call}`), { code }, call);
    }
    assert.deepEqual(rig.eval("radio.status()"), before);
    assert.equal(rig.chip.state.frequency, 98300);
  });

  it("keeps a station and a volume for each band, through a power cut", async () => {
    await start({ board: "pixl" });
    rig.eval("radio.tune(92.5); radio.volume(11)");
    rig.eval("radio.tune(810); radio.volume(33)");
    rig.run(11_000);
    rig.restart();
    rig.until("ready");
    assert.deepEqual([rig.chip.state.frequency, rig.chip.state.volume], [810, 33]);
    rig.eval('radio.band("fm")');
    assert.deepEqual([rig.chip.state.frequency, rig.chip.state.volume], [92500, 11]);
  });

  it("steps round the ends of the band", async () => {
    await start();
    rig.eval("radio.tune(107.7)");
    assert.equal(rig.eval("radio.step(2)").frequency, 87500);
    assert.equal(rig.eval("radio.step(-1)").frequency, 107900);
  });

  for (const part of ["si4735", "si4707", "si4713"]) {
    it(`has every function that help() names on an ${part}`, async () => {
      await start({ part });
      rig.eval("radio.help()");
      const named = [...rig.printed.join("\n").matchAll(/\.([a-zA-Z]+)\(/g)].map(
        ([, name]) => name,
      );
      assert.ok(named.length > 6);
      assert.deepEqual(
        named.filter((name) => rig.eval(`typeof radio.${name}`) !== "function"),
        [],
      );
    });
  }

  describe("doctor()", () => {
    const failing = () =>
      Object.entries(rig.eval("radio.doctor()"))
        .filter(([, passed]) => !passed)
        .map(([check]) => check);

    it("passes a sound radio", async () => {
      await start();
      assert.deepEqual(Object.keys(rig.eval("radio.doctor()")), [
        "bus",
        "address",
        "part",
        "clock",
        "interrupt",
        "signal",
      ]);
      assert.deepEqual(failing(), []);
    });

    for (const [check, options, fault, advice] of [
      ["bus", {}, "unplug", /wiring/],
      ["clock", {}, "no-clock", /crystal/],
      ["interrupt", {}, "lost-int", /GPO2\/INT/],
      ["signal", { stations: [] }, undefined, /antenna/],
      ["part", { chip: { part: "si4731" } }, undefined, /Si4731.*--part/],
    ]) {
      it(`finds what is wrong with the ${check}`, async () => {
        await start({ board: "esp32", frequency: 101.1, ...options });
        if (fault) rig.inject({ kind: fault, duration: Infinity });
        rig.run(3000);
        assert.deepEqual(failing(), [check]);
        assert.match(
          rig.printed.find((line) => line.startsWith("FAIL")),
          advice,
        );
      });
    }
  });
});

describe("A frequency typed at the REPL", () => {
  it("reads the same in every spelling", () => {
    const spellings = (kHz) => [
      kHz,
      kHz / 1000,
      `${kHz}k`,
      ` ${kHz} kHz`,
      `${kHz / 1000}M`,
      `${kHz / 1000} MHZ`.replace(".", ","),
    ];
    fc.assert(
      fc.property(fc.integer({ min: 200, max: 108000 }), (kHz) => {
        for (const typed of spellings(kHz)) assert.equal(parseFrequency(typed), kHz, typed);
      }),
      { seed: 1 },
    );
  });

  it("is a positive number, or refused with RANGE", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."019.,-e kmHz") }), (typed) => {
        let outcome;
        try {
          outcome = parseFrequency(typed) > 0;
        } catch (error) {
          outcome = error.code === "RANGE";
        }
        assert.ok(outcome);
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});
