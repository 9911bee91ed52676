import assert from "node:assert/strict";
import fc from "fast-check";
import { commandTable } from "../../../build/host/sim/chip/commands.js";
import { findPart, PARTS } from "../../../build/host/sim/chip/parts.js";
import { Bench, hex, word } from "./bench.js";

const FIRST_TUNES = {
  fm: ["01 00 05", "20 00 27 7E 00"],
  am: ["01 01 05", "40 00 03 DE 00 00"],
  tx: ["01 02 50", "30 00 27 7E"],
  wb: ["01 03 05", "50 00 FD DE"],
};

describe("chip parts", () => {
  it("takes a bare name as the latest revision, and names the revisions for a wrong one", () => {
    assert.equal(findPart("si4735").name, "Si4735-D60");
    assert.equal(findPart("Si4735-c40").name, "Si4735-C40");
    assert.throws(() => findPart("si4707-d60"), /It has si4707-b20\./);
    assert.throws(() => findPart("si4703"), /no part "si4703"/);
  });

  it("knows 37 commands", () => {
    assert.equal(commandTable(findPart("si4735")).size, 37);
  });

  it("tunes every component of every part, and reads each property back at its default", () => {
    for (const part of PARTS) {
      for (const [component, [powerUp, tune]] of Object.entries(FIRST_TUNES)) {
        if (!part.versions[component]) continue;
        const bench = new Bench({ part: part.name, referenceClock: 32_768 });
        bench.start(part.number === 49 ? "01 00 00" : powerUp);
        for (const [id, value] of bench.chip.state.properties) assert.equal(bench.get(id), value);
        bench.complete(tune);
        assert.equal(bench.interrupts(), 1, part.name);
        bench.broke();
      }
    }
  });
});

describe("chip timing and interrupts", () => {
  it("gives CTS after 110 ms for POWER_UP and 300 µs otherwise, and garbage around a reply", () => {
    const bench = new Bench().reset();
    bench.write("01 10 05");
    assert.deepEqual(bench.wait(109.99).read(), [0]);
    assert.deepEqual(bench.wait(0.01).read(), [0x80]);
    bench.write("10");
    assert.notDeepEqual(bench.wait(0.29).read(9), bench.read(9));
    const [first, second] = [bench.wait(0.01).read(16), bench.read(16)];
    assert.equal(hex(first.slice(0, 9)), "80 23 36 30 00 00 37 30 44");
    assert.notDeepEqual(first.slice(9), second.slice(9));
  });

  it("takes the worst-case time for each tune", () => {
    const time = (part, mode) => new Bench({ part }).start(mode).complete(FIRST_TUNES[mode][1]);
    assert.deepEqual(
      [time("si4735", "fm"), time("si4735-b20", "fm"), time("si4735", "am")],
      [60, 80, 80],
    );
    assert.deepEqual([time("si4707", "wb"), time("si4713", "tx")], [250, 100]);
  });

  it("shows STCINT only after GET_INT_STATUS, until it is acknowledged", () => {
    const bench = new Bench().start("fm").tuneFm(101_100);
    const statuses = ["22 00", "14", "22 00", "22 01", "14"].map((each) => bench.send(each)[0]);
    assert.equal(hex(statuses), "80 81 81 80 80");
  });

  it("pulses INT low for 1 µs", () => {
    const bench = new Bench().start("fm").set(1, 0x01).tuneFm(101_100);
    assert.equal(bench.wait(0.0009).chip.level("gpo2"), "low");
    assert.equal(bench.wait(0.0002).chip.level("gpo2"), "high");
  });

  it("pulses again for a pending source only with its repeat bit", () => {
    const pulses = (enable) =>
      new Bench()
        .start("fm")
        .set(1, enable)
        .set(0x1500, 1)
        .set(0x1502, 1)
        .tuneFm(101_100)
        .wait(1000).pulses.length;
    assert.deepEqual([pulses(0), pulses(0x004), pulses(0x404)], [0, 1, 11]);
  });

  it("pulses once for CTS and ERR together", () => {
    const bench = new Bench().start("01 D0 05");
    assert.deepEqual(bench.pulses, [111]);
    bench.set(1, 0xc0).send("20 00 00 00 00");
    assert.equal(bench.pulses.length, 3);
  });

  it("varies the open bits when asked to, and only those", () => {
    const bench = new Bench({ varyOpenBits: true }).start("fm");
    const statuses = Array.from({ length: 50 }, () => bench.send("14")[0]);
    assert.equal(
      hex([statuses.reduce((a, b) => a | b), statuses.reduce((a, b) => a & b)]),
      "B2 80",
    );
  });

  it("drives GPO pins, and forgets them and the properties at POWER_DOWN", () => {
    const bench = new Bench({ referenceClock: 32_768 }).start("01 00 05").set(0x4000, 5);
    const levels = () => ["gpo1", "gpo2", "gpo3"].map((pin) => bench.chip.level(pin)).join();
    for (const command of ["80 0A", "81 08"]) bench.send(command);
    assert.equal(levels(), "low,floating,high");
    for (const command of ["11", "01 00 05"]) bench.send(command);
    assert.equal(levels(), "floating,floating,floating");
    assert.equal(bench.chip.state.volume, 63);
  });

  it("never finishes a tune without a clock that it can use", () => {
    for (const referenceClock of ["none", 32_768]) {
      const bench = new Bench({ referenceClock }).start("fm");
      bench.send("20 00 27 7E 00");
      assert.equal(bench.wait(60_000).interrupts(), 0);
      bench.send("20 00 27 7E 00");
      bench.broke();
    }
  });

  it("schedules nothing while idle, and stays exact after a month", () => {
    const bench = new Bench().start("fm").tuneFm(101_100).wait(1);
    assert.equal(bench.clock.nextTime(), Infinity);
    bench.wait(31 * 86_400_000 + 0.123).set(0x4000, 1);
    bench.tuneFm(88_100).broke();
  });

  it("survives arbitrary commands", () => {
    const opcodes = [...commandTable(findPart("si4735")).keys()];
    const argument = fc.oneof(fc.constantFrom(0, 0, 1, 4, 0x27), fc.nat(255));
    const command = fc.tuple(fc.constantFrom(...opcodes), fc.array(argument, { maxLength: 7 }));
    const setups = fc.constantFrom(
      ["si4735", "fm"],
      ["si4735", "am"],
      ["si4707", "wb"],
      ["si4713", "tx"],
    );
    const answers = fc.property(
      setups,
      fc.array(command, { minLength: 30 }),
      ([part, mode], list) => {
        const bench = new Bench({ part }).start(mode);
        for (const [opcode, rest] of list) {
          const [status] = bench.wait(50).send([opcode, ...rest]);
          assert.equal(status >= 0x80, bench.chip.state.power !== "hung");
        }
      },
    );
    fc.assert(answers, { seed: 1, numRuns: 100 });
  });
});

describe("chip patches", () => {
  const rows = ["15 00 01 02 03 04 05 06", "16 11 12 13 14 15 16 17", "15 00 00 00 00 00 BE EF"];

  function patched(options) {
    const bench = new Bench(options).start("01 31 05");
    return [bench, hex(rows.map((row) => bench.send(row)[0]))];
  }

  it("answers the library query and stays powered down", () => {
    const bench = new Bench().reset();
    assert.equal(hex(bench.send("01 1F 05", 7)), "80 23 36 30 00 00 44 0B");
    assert.equal(bench.chip.state.power, "down");
  });

  it("reports the last two bytes as the patch ID, until POWER_DOWN", () => {
    const [bench, statuses] = patched();
    assert.equal(statuses, "80 80 80");
    assert.equal(hex(bench.send("10", 8).slice(4, 6)), "BE EF");
    for (const command of ["11", "01 11 05"]) bench.send(command);
    assert.equal(bench.chip.state.patchId, 0);
    bench.broke();
  });

  it("sets ERR on a bad row, and blames firmware only for going on", () => {
    const [bench, statuses] = patched({ badPatchRow: 1 });
    assert.equal(statuses, "80 C0 C0");
    bench.broke("patch");
  });

  it("receives SSB on the right sideband, with the BFO, and a tune switches the AGC back on", () => {
    const [bench] = patched();
    bench.send("48 01 05");
    bench.set(0x0100, -300).complete([0x40, 0x40, ...word(7150), 0, 1]);
    const { station, trueFrequency, manualGain } = bench.chip.state;
    assert.deepEqual([station, trueFrequency, manualGain], ["40 m net", 7150.3, undefined]);
    bench.complete([0x40, 0x80, ...word(7150), 0, 1]);
    assert.equal(bench.chip.state.station, undefined);
    bench.send("41 0C 00 00 00 01");
    bench.broke("command");
  });
});
