import assert from "node:assert/strict";
import { Air } from "../../../build/host/sim/air/air.js";
import { sameMessage } from "../../../build/host/sim/air/same.js";
import { Clock } from "../../../build/host/sim/clock.js";

const HEADER = "ZCZC-WXR-TOR-020091+0030-1651200-KXYZ/NWS-";
const letters = (...blocks) => String.fromCharCode(...blocks.flatMap((b) => [b >> 8, b & 0xff]));

describe("virtual clock", () => {
  it("runs events by time and then by order, skipping cancelled ones", () => {
    const clock = new Clock();
    const seen = [];
    const times = [5, 1, 9, 5, 0.001, 7, 3, 5];
    const timers = times.map((time, index) => clock.at(time, () => seen.push(index)));
    timers[4].cancel();
    assert.equal(clock.nextTime(), 1);
    clock.advance(8);
    assert.deepEqual([seen, clock.now, clock.nextTime()], [[1, 6, 0, 3, 7, 5], 8, 9]);
  });

  it("never goes back when an event advances it", () => {
    const clock = new Clock();
    clock.after(1, () => clock.advance(10));
    clock.advanceTo(2);
    assert.equal(clock.now, 11);
  });
});

describe("default air", () => {
  const air = new Air(new Clock());
  const groups = (kHz, count) =>
    Array.from({ length: count }, (_, slot) => air.stationAt(kHz).rds(slot));
  const ofType = (list, type) => list.filter(([, b]) => b >> 11 === 2 * type);

  it("has at least three named stations on every region's grid", () => {
    const grids = {
      us: [87_900, 107_900, 200],
      jp: [76_000, 90_000, 100],
      oirt: [65_900, 74_000, 30],
    };
    for (const [region, [bottom, top, step]] of Object.entries(grids)) {
      const found = air.stations.filter(
        ({ frequency: f, rds }) => rds && f >= bottom && f <= top && (f - bottom) % step === 0,
      );
      assert.ok(found.length >= 3, region);
    }
  });

  it("sends a name, alternatives, a text and its tags", () => {
    const list = groups(88_100, 30);
    const names = ofType(list, 0).slice(0, 4);
    assert.equal(letters(...names.map((group) => group[3])), "HARBOUR ");
    assert.deepEqual([names[0][2], names[1][2]], [0xe306, 0x4eac]);
    const text = letters(...ofType(list, 2).flatMap((group) => group.slice(2))).split("\r")[0];
    assert.equal(text, "The Ferrite Rods - Long Way Round");
    assert.equal(ofType(list, 3)[0][3], 0x4bd7);
    const [[, , c, d]] = ofType(list, 11);
    assert.equal(text.substr((c >> 7) & 63, ((c >> 1) & 63) + 1), "Long Way Round");
    assert.equal(text.substr((d >> 5) & 63, (d & 31) + 1), "The Ferrite Rods");
  });

  it("sends the time once a minute, and a traffic announcement", () => {
    const list = groups(88_100, 900);
    const clocks = ofType(list, 4).map(([, b, c, d]) => [
      ((b & 3) << 15) | (c >> 1),
      ((c & 1) << 4) | (d >> 12),
      (d >> 6) & 63,
      d & 63,
    ]);
    assert.deepEqual(clocks, [
      [60_840, 12, 0, 2],
      [60_840, 12, 1, 2],
    ]);
    const flags = ofType(list, 0).map(([, b]) => (b >> 4) & 1);
    assert.match(flags.join(""), /^0+1+0+$/);
  });

  it("scrolls a name", () => {
    const text = letters(...ofType(groups(89_700, 90), 0).map((group) => group[3]));
    assert.deepEqual([...new Set(text.match(/.{8}/g))], ["NIGHT   ", "OWL FM  ", "ALL HITS"]);
  });
});

describe("SAME messages", () => {
  const text = ({ bytes }) => String.fromCharCode(...bytes);

  it("end as a real chip's do, with three zeros and noise", () => {
    for (const burst of sameMessage(HEADER).bursts) {
      assert.ok(text(burst).startsWith(`${HEADER.slice(4)}\0\0\0`));
      assert.ok(burst.junk >= 7 && burst.junk <= 10);
      assert.ok(burst.confidence.slice(0, 38).every((level) => level >= 2));
    }
  });

  it("are damaged at the rate asked for, the same way for the same seed", () => {
    const noisy = (seed) => sameMessage(HEADER, { seed, errorRate: 0.1, junk: false, lost: [1] });
    assert.deepEqual(noisy(7), noisy(7));
    assert.equal(noisy(7).bursts[1], null);
    const all = Array.from({ length: 200 }, (_, seed) => [...text(noisy(seed).bursts[0])]);
    const wrong = all.flatMap((burst) => burst.filter((letter, at) => letter !== HEADER[at + 4]));
    assert.ok(Math.abs(wrong.length / (200 * 38) - 0.1) < 0.015);
  });

  it("can drop out, be cut short, or carry the eighth bit", () => {
    const [dropped, cut, high] = [{ dropoutRate: 1 }, { cutRate: 1 }, { eighthBit: true }].map(
      (damage) => sameMessage(HEADER, { ...damage, junk: false }).bursts[0],
    );
    assert.ok(dropped.confidence.includes(0) && text(dropped) !== HEADER.slice(4));
    assert.ok(cut.bytes.length < 38 && HEADER.slice(4).startsWith(text(cut)));
    assert.notEqual(text(high), HEADER.slice(4));
    assert.equal(text({ bytes: high.bytes.map((byte) => byte & 0x7f) }), HEADER.slice(4));
  });

  it("wait until a receiver has finished its search", () => {
    const air = new Air(new Clock(), []);
    const seen = [];
    air.once("same", (station) => seen.push(station.frequency, Math.round(air.clock.now)));
    air.broadcastSame([sameMessage(HEADER)]);
    air.clock.at(1000, () => air.noteTuned("wb", 162_400));
    air.clock.at(2000, () => air.noteTuned("wb", 162_500));
    air.clock.advance(10_000);
    assert.deepEqual(seen, [162_500, 4123]);
  });
});
