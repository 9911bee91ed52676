// A tune through the modules.
import assert from "node:assert/strict";
import { CHANNEL, QUIET_STATION, withFmModules } from "./emulated.js";
import { mean } from "./figures.js";
import { measure } from "./measure.js";
import { peerTune, tunePeer, withPeer } from "./peer.js";

const TARGETS = [1, 0, 1, 0, 1, 0].map((channels) => QUIET_STATION + channels * CHANNEL);
/** Longer than the chip takes to tune. */
const PAUSE_MS = 100;

/** What a typed call costs beyond the same line typed at an object whose functions are empty. */
function costOfCall(rig, what, line) {
  const [, object, method] = /^(\w+)\.(\w+)/.exec(line);
  rig.eval(`var empty = { ${method}: function () {} }; 0`);
  const typing = measure(rig, "a typed line", () => rig.eval(line.replace(object, "empty")));
  let value;
  const { instructions } = measure(rig, what, () => (value = rig.eval(line)));
  return { value, instructions: instructions - typing.instructions };
}

/**
 * Instructions from `fm.tune()` until its promise gives the result, less those of the typed line.
 * The mean of six tunes between two channels without RDS, after one that loads all that is needed.
 */
function ourTune(rig) {
  rig.eval(`fm.tune(${QUIET_STATION})`);
  return mean(
    TARGETS.map((kHz) => {
      rig.run(PAUSE_MS);
      const { value, instructions } = costOfCall(rig, "a tune", `fm.tune(${kHz})`);
      assert.equal(value.frequency, kHz);
      return instructions;
    }),
  );
}

/**
 * The peer at its cheapest: it is asked only once whether the tune has ended, after a pause that
 * is not counted. Its own program asks all through the chip's 60 ms.
 */
function theirTune(rig) {
  tunePeer(rig, QUIET_STATION);
  return mean(
    TARGETS.map((kHz) => {
      const [begin, isOver, result] = Object.values(peerTune(kHz)).map((line) => {
        rig.run(PAUSE_MS);
        return costOfCall(rig, "the peer's tune", line);
      });
      assert.deepEqual([isOver.value, result.value.freq], [true, kHz / 10]);
      return begin.instructions + isOver.instructions + result.instructions;
    }),
  );
}

export async function measureTune() {
  return [
    {
      what: "A tune through the modules, call to result",
      value: (await withFmModules({}, ourTune)) / 1000,
      limit: 1200,
      unit: "k instructions",
      peer: await withPeer({}, (rig) => theirTune(rig) / 1000),
    },
  ];
}
