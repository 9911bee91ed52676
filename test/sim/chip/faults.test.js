import assert from "node:assert/strict";
import { Bench, hex } from "./bench.js";

const playing = () => new Bench().start("fm").set(1, 0x01).tuneFm(101_100).wait(1);

describe("chip faults", () => {
  it("starts and ends on time, also when two overlap", () => {
    const bench = new Bench();
    const seen = [];
    bench.chip.on("fault", (kind, active) => seen.push([bench.clock.now, kind, active]));
    assert.equal(bench.chip.inject({ kind: "nack", at: 100 }), 1100);
    bench.chip.inject({ kind: "nack", at: 500, duration: 2000 });
    bench.wait(5000);
    assert.deepEqual(seen, [
      [100, "nack", true],
      [2500, "nack", false],
    ]);
    assert.throws(() => bench.chip.inject({ kind: "flood" }), /Try brownout/);
  });

  it("brownout: the chip is silently down, and firmware is excused until it resets", () => {
    const bench = playing();
    bench.chip.inject({ kind: "brownout" });
    assert.deepEqual([bench.wait(100).read(), bench.chip.state.power], [[0x80], "down"]);
    assert.deepEqual(bench.wait(60_000).send("14"), [0]);
    bench.send("14");
    bench.broke();
    bench.reset().send("14");
    bench.broke("powered-down");
  });

  it("unplug: nothing answers, even after a reset, until the chip is back", () => {
    const bench = playing();
    const end = bench.chip.inject({ kind: "unplug" });
    assert.equal(bench.wait(10).reset().write("01 10 05"), false);
    bench.clock.advanceTo(end + 1);
    bench.start("fm").tuneFm(101_100).broke();
  });

  it("nack: the bus fails, the chip plays on, and the excuse runs out", () => {
    const bench = playing();
    bench.chip.inject({ kind: "nack" });
    assert.equal(bench.write("11"), false);
    assert.equal(bench.wait(1000).chip.state.station, "Solder FM");
    bench.send("01 10 05");
    bench.broke();
    bench.wait(5000).send("01 10 05");
    bench.broke("command");
  });

  it("hang: no CTS until a reset, and a second command without CTS is firmware's fault", () => {
    const bench = playing();
    bench.chip.inject({ kind: "hang" });
    assert.deepEqual(bench.wait(10_000).send("14"), [0]);
    bench.broke();
    bench.send("14");
    assert.deepEqual(bench.reset().send("01 10 05"), [0x80]);
    bench.broke("before-cts");
  });

  it("hang: a reset does not help within its duration", () => {
    const bench = playing();
    bench.chip.inject({ kind: "hang", duration: 1000 });
    assert.deepEqual(bench.reset().send("01 10 05"), [0]);
    assert.deepEqual(bench.wait(1000).reset().send("01 10 05"), [0x80]);
  });

  it("no-clock: the station goes, and a tune never ends", () => {
    const bench = playing();
    bench.chip.inject({ kind: "no-clock" });
    assert.equal(bench.chip.state.station, undefined);
    bench.send("20 00 27 7E 00");
    assert.equal(bench.wait(5000).interrupts(), 0);
    assert.equal(bench.tuneFm(101_100).interrupts(), 1);
    bench.broke();
  });

  it("lost-int: STC comes without its pulse", () => {
    const bench = playing();
    bench.chip.inject({ kind: "lost-int" });
    assert.deepEqual([bench.tuneFm(88_100).interrupts(), bench.pulses.length], [1, 1]);
  });

  it("noisy-int: pulses come for nothing, and stop", () => {
    const bench = playing();
    bench.chip.inject({ kind: "noisy-int" });
    const count = bench.wait(3000).pulses.length;
    assert.ok(count > 75);
    assert.equal(bench.wait(3000).pulses.length, count);
  });

  it("garbage: replies are corrupt for a while", () => {
    const bench = playing();
    const revision = () => hex(bench.send("10", 8));
    const truth = revision();
    bench.chip.inject({ kind: "garbage" });
    assert.notEqual(revision(), truth);
    bench.wait(1000);
    assert.equal(revision(), truth);
  });

  it("a power cycle loses everything and excuses nothing", () => {
    const bench = playing();
    bench.chip.powerCycle();
    bench.send("14");
    bench.broke("powered-down");
  });
});
