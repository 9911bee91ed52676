import assert from "node:assert/strict";
import { useBareBoards } from "../board/bench.js";
import { benches, FREQUENCY, TORNADO } from "../panel/bench.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";

/** Each transfer that fails on the way blocks for seconds. */
const RECOVERY_MS = 60_000;

describeInNodeAndOnBoards("An I2C port that sticks", ["pico", "wifi"], (board) => {
  const startBare = useBareBoards(board.espruino);
  const start = benches(board.espruino);

  function stick(rig, duration) {
    rig.run(rig.inject({ kind: "stuck-port", duration }) - rig.now + RECOVERY_MS);
  }

  it("fails until it is set up again, after the fault has ended", async () => {
    const rig = await startBare(board);
    const setUp = "I2C2.setup({ sda: B3, scl: B10 });";
    const read = "I2C2.readFrom(0x3c, 1).length";
    assert.equal(rig.eval(setUp + read), 1);
    rig.inject({ kind: "stuck-port", duration: 1000 });
    assert.throws(() => rig.eval(setUp + read), /Timeout/);
    assert.throws(() => rig.eval(read), /Timeout/);
    assert.equal(rig.eval(setUp + read), 1);
  });

  for (const [bus, duration] of [
    ["i2c", 0],
    ["i2c", 15_000],
    ["spi", 0],
    ["spi", 15_000],
  ]) {
    it(`gives the chip on ${bus} and the display back, after a fault of ${duration} ms`, async () => {
      const bench = await start({ ...board, bus, tune: 98.3 });
      stick(bench.rig, duration);
      assert.equal(bench.rig.eval("radio.status().fault"), undefined);
      bench.turn(1);
      assert.equal(bench.chip.frequency, 98_400);
      bench.waitFor(FREQUENCY, "98.4", { within: 2000 });
      assert.deepEqual(bench.rig.starts, ["power"]);
    });
  }

  it("leaves a weather radio able to hear a warning", async () => {
    const { rig } = await start({ ...board, part: "si4707" });
    stick(rig, 5000);
    rig.air.broadcastSame([TORNADO]);
    assert.equal(rig.until("alert", 30_000).event, "TOR");
  });

  it("is recovered for a program that set it up itself", async () => {
    const rig = await startBare({
      ...board,
      load: ["Si47xx", "Si47xxReceiver", "Si47xxSeek", "Si47xxRDS", "Si47xxFM"],
    });
    rig.connect();
    rig.eval('global.fm = require("Si47xxFM").attach(chip); fm.tune(101100)');
    stick(rig, 5000);
    assert.equal(rig.values("recovered").length, 1);
    assert.equal(rig.eval("fm.signal()").frequency, 101_100);
    rig.assertClean();
  });
});
