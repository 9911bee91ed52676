/** A seeded mix of everything that can happen to a radio, and what it must never lead to. */
import assert from "node:assert/strict";
import { Random } from "../../build/host/sim/air/random.js";
import { defaultStations } from "../../build/host/sim/air/stations.js";
import { Bench, PATCH } from "../panel/bench.js";
import { startRig } from "../support/rig.js";
import { COUNTY, operations, OUTRUNNING_SPIN, US_STATION } from "./operations.js";

/** An nRF52 has 7,720 bytes, and Bluetooth's interrupts need the rest. */
export const STACK_BUDGET = 5600;
export const SMALL_BOARDS = ["mdbt42q", "pixl"];

/** The kinds of radio that fit a small board. */
export const RADIOS = {
  "a broadcast receiver": { part: "si4735" },
  "a weather radio": { part: "si4707", counties: [COUNTY] },
  "a transmitter": { part: "si4713" },
  "a receiver with the weather band": { part: "si4737" },
  "a transceiver": { part: "si4721" },
};
export const SSB_RADIO = { part: "si4735", patch: PATCH };

/** Takes the options of `startRig`. The board has yet to run. */
export function startMixRig(options) {
  const stations = [...defaultStations(), { ...US_STATION }];
  return startRig({ region: "us", stations, wait: false, ...options });
}

/** Reading the flags clears them. Node has none. */
export function assertHealthy(rig, where) {
  const flags = rig.meter ? rig.eval("E.getErrorFlags()") : [];
  const problems = [
    ...rig.violations.map(({ message }) => message),
    ...rig.uncaught.splice(0),
    ...flags,
  ].filter((problem) => !(where.startsWith(OUTRUNNING_SPIN) && problem.includes("FIFO_FULL")));
  assert.ok(!problems.length, `${problems.join("\n")}\nat ${where}`);
}

export function assertWithinBudget(stack, where) {
  assert.ok(stack <= STACK_BUDGET, `${stack} bytes of stack at ${where}`);
}

function shuffled(list, random) {
  const keyed = list.map((item) => ({ item, key: random.fraction() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/**
 * Does each operation once a round, in a new order; or only a `share` of them, and those that compact
 * Storage. Calls `check` after each, with where it is.
 */
export function runMix(rig, { seed, rounds = 1, share = 1, check }) {
  const random = new Random(seed);
  const bench = new Bench(rig);
  try {
    rig.until("ready");
    check("the start");
    for (let round = 1; round <= rounds; round++) {
      let previous = "the round's start";
      for (const [title, action] of shuffled(operations(bench, random), random)) {
        if (!random.chance(share) && !title.includes("compact")) continue;
        action();
        rig.run(1 + random.fraction() ** 3 * 1000);
        check(`${title}, after ${previous} (seed ${seed}, round ${round})`);
        previous = title;
      }
    }
    assert.ok(rig.storage.compactions > 0, "No save compacted Storage.");
  } finally {
    rig.close();
  }
}

/** Runs the mix on a board's own build. Only an nRF52 has the budget; any stack can overflow. */
export async function runEmulatedMix({ seed, rounds, share, ...options }) {
  const rig = await startMixRig(options);
  const check = (where) => {
    if (SMALL_BOARDS.includes(options.board)) assertWithinBudget(rig.meter.total.stack, where);
    assertHealthy(rig, where);
  };
  runMix(rig, { seed, rounds, share, check });
}
