// The share of the processor that a radio takes while its screen is awake.
import assert from "node:assert/strict";
import { CYCLES_PER_INSTRUCTION } from "../build/host/sim/board/arm/time.js";
import { RDS_STATION, withFirmware } from "./emulated.js";
import { measure } from "./measure.js";

/** Both together lie within the 20 s for which a tune wakes the screen. */
const SETTLE_MS = 5000;
const STEADY_MS = 12_000;

const ON_THE_AIR = { frequency: 90.5, ps: "SHED FM", rt: "Live from the bench, all afternoon" };

/**
 * The time that the instructions take, as a percentage of a steady 12 s from 5 s after the call.
 * Waiting for the bus runs no instructions here, and so is not in it.
 */
function share(rig, what, call) {
  rig.eval(call);
  rig.run(SETTLE_MS);
  const { instructions, ms } = measure(rig, what, () => rig.run(STEADY_MS));
  return (100 * instructions * CYCLES_PER_INSTRUCTION) / (rig.config.board.megahertz * 1000 * ms);
}

export async function measureCpu() {
  const receiving = await withFirmware({}, (rig) => {
    const value = share(rig, "screen awake, FM with RDS", `radio.tune(${RDS_STATION})`);
    assert.ok(rig.values("rt").some(Boolean), "No RadioText came.");
    return value;
  });
  const transmitting = await withFirmware({ part: "si4713" }, (rig) => {
    const call = `radio.transmit(${JSON.stringify(ON_THE_AIR)})`;
    const value = share(rig, "screen awake, transmitting", call);
    assert.ok(rig.chip.state.transmitting, "The transmitter is not on the air.");
    return value;
  });
  return [
    { what: "CPU with the screen awake, FM with RDS", value: receiving, limit: 15, unit: "%" },
    { what: "CPU with the screen awake, transmitting", value: transmitting, limit: 10, unit: "%" },
  ];
}
