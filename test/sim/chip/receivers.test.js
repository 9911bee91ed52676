import assert from "node:assert/strict";
import { GROUP_MS } from "../../../build/host/sim/air/station.js";
import { Bench, hex, word } from "./bench.js";

const fm = (frequency, more) => ({ name: "Test", band: "fm", frequency, rssi: 50, ...more });
const counting = (slot) => [0x1234, 0x0000, 0x0000, slot];

describe("chip seeking", () => {
  function seekFrom(kHz, flags, stations) {
    const bench = new Bench({ stations }).start("fm").tuneFm(kHz);
    const time = bench.complete([0x21, flags]);
    const [, status] = bench.send("22 01", 7);
    return [bench.chip.state.frequency, status, time / 60];
  }

  it("stops on the next station, at 60 ms a channel", () => {
    assert.deepEqual(seekFrom(88_000, 0x08, [fm(88_000), fm(88_500)]), [88_500, 0x01, 5]);
  });

  it("wraps, halts at the limit, or comes back to where it began", () => {
    assert.deepEqual(seekFrom(87_600, 0x04, [fm(107_800)]), [107_800, 0x01, 3]);
    assert.deepEqual(seekFrom(87_700, 0x00, [fm(107_800)]), [87_500, 0x80, 2]);
    assert.deepEqual(seekFrom(90_000, 0x0c, []), [90_000, 0x80, 205]);
  });

  it("counts the grid from the band's bottom, and so passes a station off it", () => {
    const bench = new Bench({ stations: [fm(88_100)] }).start("fm");
    bench.set(0x1400, 8760).set(0x1402, 20).complete("21 08");
    assert.equal(bench.chip.state.frequency, 107_800);
  });

  it("stops at once on CANCEL", () => {
    const bench = new Bench({ stations: [] }).start("fm");
    bench.send("21 0C");
    assert.equal(hex(bench.wait(150).send("22 03", 3)), "80 00 22 4C");
    assert.equal(bench.wait(1000).interrupts(), 0);
    bench.tuneFm(88_100).broke();
  });

  it("takes 200 ms a channel in AM", () => {
    const bench = new Bench().start("am");
    assert.equal(bench.complete("41 0C 00 00 00 00"), 11 * 200);
    assert.equal(bench.chip.state.frequency, 630);
  });

  it("is deaf on medium wave with short wave's capacitor", () => {
    const bench = new Bench().start("am");
    const valid = [0, 1].map((capacitor) => {
      bench.complete([0x40, 0, ...word(990), 0, capacitor]);
      return bench.send("42 01", 7)[1];
    });
    assert.deepEqual(valid, [1, 0]);
  });
});

describe("chip signal quality", () => {
  it("rails the AFC beside a station", () => {
    const reply = new Bench().start("fm").tuneFm(101_150).send("23 00", 7);
    assert.deepEqual([reply[2], reply[7]], [0x02, 0x100 - 50]);
  });

  it("forces mono at either revision's addresses", () => {
    for (const [part, id] of Object.entries({ "si4735-c40": 0x1105, "si4735-d60": 0x1800 })) {
      const bench = new Bench({ part }).start("fm").tuneFm(101_100);
      assert.equal(bench.send("23 00", 3)[3], 0x80 + 100);
      assert.equal(
        bench
          .set(id, 127)
          .set(id + 1, 127)
          .send("23 00", 3)[3],
        0x80,
      );
    }
  });

  it("interrupts as a station fades, but gives no pulse on FMRX 2.0", () => {
    for (const [part, pulses] of Object.entries({ "si4735-c40": 1, "si4735-b20": 0 })) {
      const bench = new Bench({ part }).start("fm").tuneFm(101_100);
      bench.set(1, 0x08).set(0x1204, 30).set(0x1200, 0x01).send("22 01");
      bench.air.fade(bench.air.stationAt(101_100), 18, 4000);
      assert.equal(bench.wait(2700).interrupts(), 0);
      assert.equal(bench.wait(300).interrupts(), 0x08);
      assert.equal(bench.send("23 01", 1)[1], 0x01);
      assert.equal(bench.pulses.length, pulses);
    }
  });

  it("reads back an AGC override", () => {
    const bench = new Bench().start("fm");
    bench.send("28 01 0A");
    assert.equal(hex(bench.send("27", 2)), "80 01 0A");
  });

  it("makes periodic noise on a D60 until 0xFF00 is cleared", () => {
    const bench = new Bench().start("fm");
    assert.equal(bench.chip.state.periodicNoise, true);
    assert.equal(bench.set(0xff00, 0).chip.state.periodicNoise, false);
  });
});

describe("chip RDS reception", () => {
  const listening = (options, config = 0xff01) =>
    new Bench(options).start("fm").set(0x1502, config);

  it("replays a log from the first tune, with lost blocks uncorrectable, and says when it ends", () => {
    const bench = listening().set(0x1500, 0x02);
    let ended = false;
    const log = [
      [1, 2, 3, 4],
      [5, null, 7, 8],
    ];
    bench.air.replayRds(log, () => (ended = true));
    bench
      .wait(5000)
      .tuneFm(101_100)
      .wait(4 * GROUP_MS);
    assert.deepEqual([ended, bench.interrupts()], [true, 0x05]);
    const groups = bench.drainRds();
    assert.deepEqual(groups[0], [1, 2, 3, 4, 0]);
    assert.deepEqual(groups[1].toSpliced(1, 1), [5, 7, 8, 0x30]);
    assert.equal(groups.length, 2);
  });

  it("holds 25 groups, reports the overrun, and empties on a tune", () => {
    const bench = listening({ stations: [fm(90_000, { rds: counting })] }).tuneFm(90_000);
    assert.equal(hex(bench.wait(5000).send("24 00", 3)), "80 01 05 19");
    assert.equal(hex(bench.send("24 00", 3)), "80 01 01 18");
    assert.deepEqual(bench.tuneFm(90_000).drainRds(), []);
  });

  it("stores only groups within the error thresholds", () => {
    const station = fm(90_000, { rds: counting, rdsErrors: (slot) => [0, slot % 4, 0, 0] });
    const groups = listening({ stations: [station] }, 0xdf01)
      .tuneFm(90_000)
      .wait(1000)
      .drainRds();
    assert.deepEqual([...new Set(groups.map((group) => group[4]))].sort(), [0, 0x10]);
  });

  it("damages blocks on a weak signal, but never one that it calls clean", () => {
    const stations = [fm(90_000, { rds: counting, rssi: 18 })];
    const groups = listening({ stations }).tuneFm(90_000).wait(2100).drainRds();
    const clean = groups.filter((group) => group[4] >> 6 === 0);
    assert.ok(clean.length > 0 && clean.length < groups.length);
    assert.deepEqual([...new Set(clean.map(([pi]) => pi))], [0x1234]);
  });

  it("shows a false RDSSYNC on C40 and D60 only", () => {
    const falseSync = (revision) => {
      const bench = listening({ part: `si4735-${revision}` }).tuneFm(98_300);
      return Array.from({ length: 20 }, () => bench.send("24 00", 2)[2]).includes(1);
    };
    assert.deepEqual(["b20", "c40", "d50", "d60"].filter(falseSync), ["c40", "d60"]);
  });
});
