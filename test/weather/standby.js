import assert from "node:assert/strict";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { TORNADO, headerWith, texas } from "../same/support.js";
import { CITY, MINUTE, SECOND, SIREN, begin, broadcast, outputs } from "./support.js";

/** Rounds before the first count: the interpreter makes some things once, on first use. */
const WARM_UP = 3;

/** What a stretch of standby brings: a test, warnings clean and noisy, a fault and a long fade. */
function liveThrough(rig, round) {
  const issued = `${100 + round}1200`;
  const station = rig.air.stationAt(CITY);
  broadcast(
    rig,
    headerWith({ event: "RWT", issued, purge: "0015" }),
    sameMessage(headerWith({ event: "SVR", issued, purge: "0015" }), {
      errorRate: 0.01,
      seed: round,
    }),
    headerWith({ event: "HUW", issued, purge: "0015", locations: texas(31) }),
  );
  rig.inject("brownout");
  rig.air.fade(station, 0);
  rig.run(2 * MINUTE);
  rig.air.fade(station, 45);
}

/** What could leak: variables on the real interpreter, and timers and watches on both. */
function holdings(rig) {
  // The least of several looks, since any one may catch a check of the signal under way.
  const looks = [0, 1, 2].map(() => {
    rig.run(700);
    return [rig.variables, rig.board.timers.count, rig.board.watches.count];
  });
  return looks[0].map((_, index) => Math.min(...looks.map((look) => look[index])));
}

/** After the warm-up, runs `rounds` of `length` ms, checks for leaks, and sends a tornado. */
export function standBy(rig, rounds, length) {
  let before;
  for (let round = 0; round < WARM_UP + rounds; round++) {
    const end = rig.now + length;
    liveThrough(rig, round);
    rig.run(end - rig.now);
    if (round === WARM_UP - 1) before = holdings(rig);
  }
  assert.deepEqual(holdings(rig), before);
  assert.deepEqual(rig.starts, ["power"]);
  assert.equal(rig.values("alert").length, 3 * (WARM_UP + rounds));

  begin(rig, TORNADO);
  assert.equal(rig.until("alert").header, TORNADO);
  rig.run(SECOND);
  assert.deepEqual(outputs(rig), SIREN);
  return before[0];
}
