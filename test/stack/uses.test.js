/** The commonest use of each kind of radio, on the boards with the least stack. */
import assert from "node:assert/strict";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { readRdsLog } from "../../build/host/sim/air/rds-log.js";
import { startBench } from "../panel/bench.js";
import { readLogs } from "../rds/logs.js";
import { describeOnBoards, startRig } from "../support/rig.js";
import { beeps } from "../weather/support.js";
import { assertHealthy, assertWithinBudget, SMALL_BOARDS } from "./mix.js";
import { COUNTY, longestHeader } from "./operations.js";

const LOG = readLogs().find(({ name }) => name === "dk-9602");

describeOnBoards("Within the stack budget", SMALL_BOARDS, (board) => {
  function finish(rig) {
    assertWithinBudget(rig.meter.total.stack, "the end");
    assertHealthy(rig, "the end");
    rig.close();
  }

  async function playLog(options) {
    const rig = await startRig({ region: "eu", wait: false, ...options });
    let isOver = false;
    rig.air.replayRds(readRdsLog(LOG.path), () => (isOver = true));
    rig.until(() => isOver);
    rig.run(2500);
    return rig;
  }

  (LOG ? it : it.skip)("an off-air log gives the same name and texts as in Node", async () => {
    const [inNode, rig] = [await playLog({ board: board.board }), await playLog(board)];
    inNode.close();
    assert.deepEqual(rig.values("ps"), LOG.expected.ps.required);
    for (const event of ["ps", "rt"]) assert.deepEqual(rig.values(event), inNode.values(event));
    finish(rig);
  });

  it("the knob tunes", async () => {
    const bench = await startBench({ ...board, tune: 101.1 });
    bench.turn(1);
    assert.equal(bench.chip.frequency, 101_200);
    bench.turn(-3);
    assert.equal(bench.chip.frequency, 100_900);
    finish(bench.rig);
  });

  it("a warning for 31 locations sounds", async () => {
    const rig = await startRig({ ...board, part: "si4707", counties: [COUNTY] });
    rig.air.broadcastSame([sameMessage(longestHeader("TOR"))]);
    assert.equal(rig.until("alert", 60_000).locations.length, 31);
    rig.run(3000);
    assert.deepEqual([beeps(rig).length > 0, rig.chip.state.muted], [true, false]);
    finish(rig);
  });

  it("the transmitter goes on the air from its menu", async () => {
    const bench = await startBench({ ...board, part: "si4713" });
    bench.turn(2);
    assert.equal(bench.chip.transmitting, false);
    bench.choose("Transmit");
    bench.rig.run(1000);
    assert.deepEqual(
      [bench.chip.transmitting, bench.chip.frequency],
      [true, bench.rig.eval("radio.status().frequency")],
    );
    finish(bench.rig);
  });
});
