import assert from "node:assert/strict";
import { describeOnBoth, startRig } from "../support/rig.js";
import { benches, onlyInNode, FREQUENCY, NAME, STATUS, TEXT, TORNADO } from "./bench.js";

const INVERTED = { inverted: true };
/** A station without RDS, so nothing on the screen moves. */
const CAMPUS = { tune: 98.3 };
const ROW_BYTES = 2 * (7 + 128);
/** Once after any data, before the display is next asked for its status. */
const NO_OPERATION_BYTES = 2;
const readingsOf = (rig) => rig.writes.filter((write) => write.startsWith("23 ")).length;

/** How much a counter grows while `action` runs. */
function growth(counter, action) {
  const before = counter();
  action();
  return counter() - before;
}

describeOnBoth("the screen", (espruino) => {
  const start = benches(espruino);
  const itInNode = onlyInNode(espruino);

  for (const board of ["pico", "pixl"]) {
    itInNode(
      `shows band, signal, stereo, name, clock and all of a long text on ${board}`,
      async () => {
        const bench = await start({ board, tune: 88.1 });
        bench.waitFor(STATUS, "FM Stereo");
        bench.assertShows(STATUS, "56dB");
        assert.equal(bench.bar(STATUS), 113);
        bench.assertShows(FREQUENCY, "88.1");
        bench.waitFor(NAME, "HARBOUR");
        bench.waitFor(TEXT, "The Ferrite Rods");
        bench.waitFor(TEXT, "Way Round");
        bench.waitFor(STATUS, "13:00");
      },
    );

    it(`draws UTF-8 as the nearest ASCII on ${board}`, async () => {
      const bench = await start({ board, ...CAMPUS });
      bench.rig.eval('radio.savePreset("Café Ø°日ł")');
      bench.rig.eval("radio.preset(1)");
      bench.settle();
      bench.assertShows(NAME, board === "pixl" ? "Cafe O???" : "Cafe O??l");
    });
  }

  itInNode("keeps the clock running on a station that sends none", async () => {
    const bench = await start({ tune: 101.1 });
    bench.rig.run(75_000);
    bench.rig.eval("radio.tune(810)");
    bench.rig.run(95_000);
    bench.assertShows(STATUS, "13:02");
  });

  itInNode("shows a fault until the chip is back", async () => {
    const bench = await start({ board: "mdbt42q", ...CAMPUS });
    const end = bench.rig.inject({ kind: "no-clock", duration: 20_000 });
    bench.turn(1);
    bench.waitFor(NAME, "Fault", INVERTED);
    bench.waitFor(TEXT, "check the crystal");
    bench.rig.run(end - bench.rig.now + 4000);
    assert.ok(!bench.shows(NAME, "Fault", INVERTED));
  });

  it("sends only the row that changed", async () => {
    const { rig } = await start(CAMPUS);
    const sent = (ms) =>
      growth(
        () => rig.screen.bytesReceived,
        () => rig.run(ms),
      );
    assert.equal(sent(5000), NO_OPERATION_BYTES);
    assert.equal(sent(5000), 0);
    rig.air.fade(rig.air.stationAt(98_300), 50);
    assert.equal(sent(5000), ROW_BYTES + NO_OPERATION_BYTES);
  });

  itInNode(
    "reads the signal each second after a touch, then seldom, and never after powerDown",
    async () => {
      const bench = await start(CAMPUS);
      const { rig } = bench;
      const readings = (ms) =>
        growth(
          () => readingsOf(rig),
          () => rig.run(ms),
        );
      assert.equal(readings(10_000), 10);
      rig.run(15_000);
      assert.equal(readings(120_000), 4);
      rig.eval("radio.chip.powerDown()");
      bench.press();
      assert.equal(readings(60_000), 0);
      assert.equal(bench.chip.power, "down");
    },
  );

  itInNode("delays no tune by more than 5 ms, whenever it comes", async () => {
    const { rig } = await start({ tune: 88.1 });
    for (let index = 0; index < 60; index++) {
      rig.run(index);
      const seconds = rig.eval(`(function(began){
        return radio.tune(${index % 2 ? 88.1 : 101.1}).then(function(){return getTime()-began})
      })(getTime())`);
      assert.ok(seconds <= 0.065, `${seconds} s`);
    }
    assert.ok(rig.board.longestStretch < 15);
  });
});

describeOnBoth("a display that comes and goes", (espruino) => {
  const start = benches(espruino);
  const itInNode = onlyInNode(espruino);

  for (const options of [{ board: "pico" }, { board: "esp32" }, { board: "mdbt42q", bus: "spi" }]) {
    itInNode(`is back within 4 s, and the radio plays meanwhile, on ${options.board}`, async () => {
      const bench = await start({ ...options, ...CAMPUS, region: "us" });
      const { rig } = bench;
      for (const duration of [10, 3300, 20_000, 45_100]) {
        rig.run(rig.inject({ kind: "unplug-display", duration }) + 4000 - rig.now);
        bench.assertShows(FREQUENCY, "98.3");
      }
      rig.inject({ kind: "unplug-display", duration: Infinity });
      bench.turn(-1);
      rig.run(3000);
      assert.equal(bench.chip.frequency, 98_100);
      assert.deepEqual([rig.starts, rig.values("fault")], [["power"], []]);
    });
  }

  itInNode("is looked for only once, after the first tune, where that blocks", async () => {
    const rig = await startRig({ espruino, wait: false, region: "eu" });
    try {
      rig.inject({ kind: "unplug-display", duration: Infinity });
      const looks = [];
      const [sda, scl] = [rig.radio.pin("sda"), rig.radio.pin("scl")];
      const overhear = (address, what) => {
        if (address === 0x3c) looks.push({ what, tuned: rig.values("tuned").length > 0 });
        return null;
      };
      rig.board.ports.i2cDevices.push({ sda, scl, read: overhear, write: overhear });
      rig.run(400_000);
      assert.deepEqual(looks, [{ what: 1, tuned: true }]);
      rig.assertClean();
    } finally {
      rig.close();
    }
  });

  it("does not keep a warning from sounding", async () => {
    const { rig } = await start({ part: "si4707" });
    rig.inject({ kind: "unplug-display", duration: Infinity });
    rig.run(5000);
    rig.air.broadcastSame([TORNADO]);
    assert.equal(rig.until("alarm", 10_000), "Tornado Warning");
  });
});
