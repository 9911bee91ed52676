// What the knob and the screen cost on the real interpreter, for the Si4735 firmware.
// Run alone, it prints its figures: ESPRUINO=path node bench/panel.js [BOARD]

import { fileURLToPath } from "node:url";
import { startRig } from "../test/support/rig.js";

const SAMPLES = 5;
/** Long enough for a tune and the screen updates after it. */
const SETTLE_MS = 250;
/** Has no RDS, and nor have its neighbours, so the chip is quiet. */
const QUIET_STATION = 98.3;

async function withRig(options, sample) {
  const rig = await startRig({ region: "eu", ...options });
  try {
    rig.eval(`radio.tune(${QUIET_STATION})`);
    rig.run(1000);
    return sample(rig);
  } finally {
    rig.close();
  }
}

/** All the work that an action leads to, in turns of an empty loop: the mean of there and back. */
function workOf(rig, action) {
  const thereAndBack = () => {
    for (const direction of [1, -1]) {
      action(direction);
      rig.run(SETTLE_MS);
    }
  };
  return rig.meter.work(thereAndBack, SAMPLES) / 2;
}

export function turnKnob(rig, direction) {
  if (rig.encoder) rig.encoder.turn(direction);
  else rig.buttons[direction > 0 ? 1 : 2].press({ ms: 40 });
}

/**
 * Totals, which the radio spreads over many stretches. A step includes the driver's tune. An update
 * is what the screen adds to the event behind it.
 */
export async function measurePanel(espruino = process.env.ESPRUINO, board = "pico") {
  if (!espruino) throw new Error("Set ESPRUINO to the path of a Linux build of Espruino.");
  const sample = (rig) => ({
    step: workOf(rig, (direction) => turnKnob(rig, direction)),
    // Both make the screen look at every row, and a mute also changes one.
    noRow: workOf(rig, () => rig.eval('radio.emit("rt")')),
    oneRow: workOf(rig, (direction) => rig.eval(`radio.mute(${direction > 0})`)),
  });
  const blind = await withRig({ espruino, board, display: false }, sample);
  const whole = await withRig({ espruino, board }, sample);
  return [
    ["Knob step, without a screen", blind.step],
    ["Knob step, with its screen updates", whole.step],
    ["Screen update that changes nothing", whole.noRow - blind.noRow],
    ["Screen update of one row", whole.oneRow - blind.oneRow],
  ].map(([what, value]) => ({
    what: `${what}, ${board}`,
    value: Math.round(value),
    unit: "loop turns",
  }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.table(await measurePanel(undefined, process.argv[2]));
}
