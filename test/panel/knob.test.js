import assert from "node:assert/strict";
import fc from "fast-check";
import { describeOnBoth } from "../support/rig.js";
import { benches, onlyInNode, FREQUENCY, NAME, PATCH, STATUS, TEXT, TORNADO } from "./bench.js";

const INVERTED = { inverted: true };
const SOLDER = { tune: 101.1 };
const tunesOf = (rig) => rig.writes.filter((write) => write.startsWith("20 "));

describeOnBoth("a receiver's controls", (espruino) => {
  const start = benches(espruino);
  const itInNode = onlyInNode(espruino);

  for (const board of ["pico", "mdbt42q", "pixl"]) {
    itInNode(`reach tuning, volume, seek, band, scan and presets on ${board}`, async () => {
      const bench = await start({ board, ...SOLDER });
      bench.turn(-3);
      assert.equal(bench.chip.frequency, 100_800);
      bench.assertShows(FREQUENCY, "100.8");

      bench.press();
      bench.turn(2);
      assert.equal(bench.chip.volume, 42);
      bench.assertShows(TEXT, "Volume");
      bench.assertShows(TEXT, "42");

      bench.choose("Seek");
      bench.turn(1);
      bench.waitFor(NAME, "SOLDER");
      assert.equal(bench.chip.station, "Solder FM");
      bench.choose("Save");
      bench.assertShows(NAME, "P1");

      bench.choose("Band");
      bench.turn(1);
      bench.waitFor(STATUS, "MW");
      bench.choose("Scan");
      bench.assertShows(TEXT, "Searching");
      bench.waitFor(TEXT, "Done");

      bench.choose("Preset");
      bench.turn(2);
      assert.equal(bench.chip.station, "Talk 810");
      bench.assertShows(NAME, "P3");
      bench.turn(3);
      bench.rig.run(600);
      bench.assertShows(NAME, "SOLDER");
      assert.equal(bench.chip.frequency, 101_100);
    });
  }

  it("reach jump, mute and delete on a larger board", async () => {
    const bench = await start(SOLDER);
    bench.choose("Save");
    bench.choose("Delete");
    bench.choose("Preset");
    bench.turn(1);
    bench.assertShows(TEXT, "No preset 1");
    bench.choose("Jump");
    bench.turn(-1);
    assert.equal(bench.chip.frequency, 99_100);
    bench.choose("Mute");
    assert.ok(bench.chip.muted);
    bench.assertShows(STATUS, "Muted");
  });

  itInNode("reach a sideband, and bring it back from a preset", async () => {
    const bench = await start({ patch: PATCH, region: "us", tune: 7150 });
    bench.choose("Band");
    bench.turn(1);
    bench.waitFor(STATUS, "LSB");
    bench.rig.run(11_000);
    bench.turn(3);
    assert.equal(bench.chip.sideband, "lsb");
    bench.assertShows(FREQUENCY, "7150.3");
    bench.choose("Save");
    bench.choose("Band");
    bench.turn(2);
    bench.waitFor(STATUS, "FM");
    bench.choose("Preset");
    bench.turn(1);
    bench.rig.run(2000);
    assert.deepEqual([bench.chip.station, bench.chip.sideband], ["40 m net", "lsb"]);
    bench.assertShows(FREQUENCY, "7150.3");
  });

  itInNode("stop a scan with a press, and go back to tuning after a rest", async () => {
    const bench = await start(SOLDER);
    bench.choose("Scan");
    assert.notEqual(bench.chip.frequency, 101_100);
    bench.press();
    assert.deepEqual([bench.chip.frequency, bench.chip.tuning], [101_100, false]);
    bench.press();
    bench.rig.run(10_000);
    bench.turn(1);
    assert.deepEqual([bench.chip.frequency, bench.chip.volume], [101_200, 40]);
  });

  it("repeat while a Pixl.js button is held", async () => {
    const bench = await start({ board: "pixl", ...SOLDER });
    bench.settle(bench.rig.buttons[1].press({ ms: 1550, bounce: true }));
    assert.equal(bench.chip.frequency, 102_200);
  });

  itInNode("work without a display", async () => {
    const bench = await start({ display: false, ...SOLDER });
    bench.turn(2);
    assert.equal(bench.chip.frequency, 101_300);
  });
});

describeOnBoth("a hurried hand", (espruino) => {
  const start = benches(espruino);
  const itInNode = onlyInNode(espruino);

  itInNode("loses no step to bounce, speed or changes of direction", async () => {
    const bench = await start(SOLDER);
    const move = fc.record({
      detents: fc.integer({ min: -12, max: 12 }),
      ms: fc.integer({ min: 5, max: 60 }),
      bounce: fc.boolean(),
    });
    const property = fc.property(fc.array(move, { minLength: 1, maxLength: 4 }), (moves) => {
      bench.rig.eval("radio.tune(98000)");
      bench.settle(moves.map((each) => bench.rig.encoder.turn(each.detents, each)).at(-1));
      const net = moves.reduce((sum, { detents }) => sum + detents, 0);
      assert.equal(bench.chip.frequency, 98_000 + 100 * net);
    });
    fc.assert(property, { seed: 7, numRuns: 25 });
  });

  itInNode("has the chip tune only to the latest target", async () => {
    const bench = await start(SOLDER);
    const before = tunesOf(bench.rig).length;
    bench.turn(-60, { ms: 5, bounce: true });
    assert.equal(bench.chip.frequency, 95_100);
    // The spin lasts 300 ms, and a tune 60.
    assert.ok(tunesOf(bench.rig).length - before <= 6);
  });

  // Blocks as a compaction would.
  const block = (rig) => rig.begin("for(var end=getTime()+0.15;getTime()<end;);");

  it("keeps turns and a press in order when their edges are served late", async () => {
    const bench = await start({ board: "mdbt42q", ...SOLDER });
    const { rig } = bench;
    const began = rig.now;
    rig.encoder.turn(2, { ms: 8, bounce: true });
    rig.clock.after(25, () => rig.buttons[0].press({ ms: 60, bounce: true }));
    rig.clock.after(100, () => rig.encoder.turn(-3, { ms: 8 }));
    const blocked = block(rig);
    rig.run(1000);
    assert.ok(blocked.t - began > 130);
    assert.deepEqual([bench.chip.frequency, bench.chip.volume], [101_300, 37]);
  });

  itInNode("keeps the queue short when the volume spins during a power-up", async () => {
    const bench = await start(SOLDER);
    bench.press();
    bench.rig.begin('radio.band("mw")');
    bench.turn(-39, { ms: 10 });
    bench.rig.run(1000);
    assert.equal(bench.chip.volume, 1);
    assert.ok(bench.rig.values("volume").length <= 3);
  });

  itInNode("replaces one seek with the next", async () => {
    const bench = await start(SOLDER);
    bench.choose("Seek");
    bench.turn(-4);
    bench.waitFor(FREQUENCY, "98.3");
    assert.equal(bench.chip.station, "Campus");
  });
});

describeOnBoth("a weather radio's controls", (espruino) => {
  const start = benches(espruino);
  const itInNode = onlyInNode(espruino);
  const isSounding = (rig) => rig.values("alarm").at(-1) !== "";

  for (const [board, gesture, silence] of [
    ["pico", "a turn", (bench) => bench.turn(5)],
    ["pixl", "a press", (bench) => bench.press()],
  ]) {
    it(`silence a warning with ${gesture} and another that do nothing else, on ${board}`, async () => {
      const bench = await start({ board, part: "si4707" });
      bench.assertShows(STATUS, "WB Standby");
      bench.rig.air.broadcastSame([TORNADO]);
      bench.waitFor(FREQUENCY, "Tornado", INVERTED);
      assert.ok(isSounding(bench.rig) && !bench.chip.muted);
      for (let touches = 0; touches < 2; touches++) {
        silence(bench);
        bench.rig.run(1000);
      }
      assert.ok(!isSounding(bench.rig));
      const { frequency, volume, muted } = bench.chip;
      assert.deepEqual([frequency, volume, muted], [162_475, 40, true]);
      bench.assertShows(NAME, "Warning", INVERTED);
      bench.waitFor(STATUS, "30 min left");
    });
  }

  itInNode("set the volume at rest, and reach listening, the channel and the test", async () => {
    const bench = await start({ part: "si4707" });
    bench.turn(3);
    assert.deepEqual([bench.chip.frequency, bench.chip.volume], [162_475, 43]);
    bench.assertShows(TEXT, "43");
    bench.choose("Listen");
    assert.ok(!bench.chip.muted);
    bench.choose("Tune");
    bench.turn(3);
    bench.waitFor(FREQUENCY, "162.550");
    bench.choose("Test");
    assert.equal(bench.chip.station, "Weather, coast");
    bench.assertShows(FREQUENCY, "Alarm", INVERTED);
    bench.assertShows(NAME, "Test", INVERTED);
  });

  itInNode("reach the weather band of a part that also has FM", async () => {
    const bench = await start({ part: "si4737", board: "wifi", region: "us", tune: 101.1 });
    bench.choose("Band");
    bench.turn(-1);
    bench.rig.run(4000);
    assert.equal(bench.chip.station, "Weather, city");
    bench.choose("Listen");
    bench.assertShows(STATUS, "WB Standby");
  });
});

describeOnBoth("a transmitter's controls", (espruino) => {
  const start = benches(espruino);
  const itInNode = onlyInNode(espruino);

  for (const board of ["pico", "pixl"]) {
    it(`move the carrier only when told to, on ${board}`, async () => {
      const bench = await start({ board, part: "si4713", region: "us" });
      bench.turn(4);
      bench.assertShows(FREQUENCY, "88.3");
      bench.assertShows(STATUS, "TX Off");
      assert.ok(!bench.chip.transmitting);

      bench.choose("Transmit");
      bench.waitFor(STATUS, "dBFS");
      bench.assertShows(STATUS, "ON AIR");
      assert.ok(bench.bar(STATUS) > 0);
      bench.turn(2);
      bench.assertShows(TEXT, "Still on 88.3 MHz");
      assert.deepEqual([bench.chip.transmitting, bench.chip.frequency], [true, 88_300]);

      const power = bench.chip.transmitPower + 2;
      bench.press();
      bench.turn(2);
      assert.equal(bench.chip.transmitPower, power);
      bench.assertShows(TEXT, `${power} dBuV`);
      bench.choose("Stop");
      assert.ok(!bench.chip.transmitting);
    });
  }

  itInNode("find a quiet channel, and lead from a transceiver's receiver and back", async () => {
    const bench = await start({ board: "esp32", part: "si4721", tune: 101.1 });
    bench.choose("Band");
    bench.turn(1);
    bench.waitFor(STATUS, "TX Off");
    const { stations } = bench.rig.air;
    bench.press();
    bench.turn(6);
    bench.assertShows(FREQUENCY, "88.1");
    bench.choose("Scan");
    bench.waitFor(TEXT, "Done", { within: 60_000 });
    bench.choose("Transmit");
    bench.waitFor(STATUS, "ON AIR");
    const { frequency } = bench.chip;
    assert.ok(stations.every((each) => Math.abs(each.frequency - frequency) > 200));
    bench.choose("Band");
    bench.turn(1);
    bench.waitFor(NAME, "SOLDER");
    assert.ok(!bench.chip.transmitting);
  });
});
