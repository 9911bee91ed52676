// What the knob and the screen cost on the real interpreter, for the Si4735 firmware.
// Run alone, it prints its figures: ESPRUINO=path node bench/panel.js [BOARD]

import { fileURLToPath } from "node:url";
import { startRig } from "../test/support/rig.js";

const SAMPLES = 9;
/** Has no RDS, and nor have its neighbours, so the chip is quiet. */
const QUIET_STATION = 98.3;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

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

/** The median work of an action and the 150 ms after it, in turns of an empty loop. */
function typicalWork(rig, action) {
  const samples = Array.from({ length: SAMPLES }, (_, index) =>
    rig.meter.work(() => {
      action(index % 2 ? -1 : 1);
      rig.run(150);
    }),
  );
  return Math.round(median(samples));
}

function turn(rig, direction) {
  if (rig.encoder) rig.encoder.turn(direction);
  else rig.buttons[direction > 0 ? 1 : 2].press({ ms: 40 });
}

/** A step includes the driver's tune. An update is what the screen adds to the event behind it. */
export async function measure(espruino = process.env.ESPRUINO, board = "pico") {
  if (!espruino) throw new Error("Set ESPRUINO to the path of a Linux build of Espruino.");
  const sample = (rig) => ({
    step: typicalWork(rig, (direction) => turn(rig, direction)),
    // Both make the screen look at every row, and a mute also changes one.
    noRow: typicalWork(rig, () => rig.eval('radio.emit("rt")')),
    oneRow: typicalWork(rig, (direction) => rig.eval(`radio.mute(${direction > 0})`)),
  });
  const blind = await withRig({ espruino, board, display: false }, sample);
  const whole = await withRig({ espruino, board }, sample);
  return [
    ["Knob step, without a screen", blind.step],
    ["Knob step, with its screen updates", whole.step],
    ["Screen update that changes nothing", whole.noRow - blind.noRow],
    ["Screen update of one row", whole.oneRow - blind.oneRow],
  ].map(([what, value]) => ({ what: `${what}, ${board}`, value, unit: "loop turns" }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.table(await measure(undefined, process.argv[2]));
}
