// What the knob and the screen cost on the real interpreter, for the Si4735 firmware.
// Run alone, it prints its figures: ESPRUINO=path node bench/panel.js [BOARD]

import { fileURLToPath } from "node:url";
import { startRig } from "../test/support/rig.js";

const SAMPLES = 9;
/** Has no RDS, and nor have its neighbours, so the chip is quiet. */
const QUIET_STATION = 98.3;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function withRig(options, measure) {
  const rig = await startRig({ region: "eu", ...options });
  try {
    rig.eval(`radio.tune(${QUIET_STATION})`);
    // Until the controls have rested and the screen is idle.
    rig.run(25_000);
    return measure(rig);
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

/** Work is in turns of an empty loop. A step includes the driver's tune. */
export async function measurePanel(espruino, board) {
  const measure = (choices, what) => withRig({ espruino, board, ...choices }, what);
  const variables = (rig) => rig.meter.variables().used;
  const step = (rig) => typicalWork(rig, (direction) => turn(rig, direction));
  // Events that make the screen look at every row; a mute also changes one.
  const event = (rig, code) => typicalWork(rig, (direction) => rig.eval(code(direction)));

  const bare = await measure({ knob: false, display: false }, (rig) => ({
    variables: variables(rig),
    mute: event(rig, (direction) => `radio.mute(${direction > 0})`),
    emit: event(rig, () => 'radio.emit("rt")'),
  }));
  const knobStep = await measure({ display: false }, step);
  return measure({}, (rig) => ({
    variables: variables(rig) - bare.variables,
    knobStep,
    knobStepWithScreen: step(rig),
    updateOfNoRow: event(rig, () => 'radio.emit("rt")') - bare.emit,
    updateOfOneRow: event(rig, (direction) => `radio.mute(${direction > 0})`) - bare.mute,
  }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const espruino = process.env.ESPRUINO;
  if (!espruino) throw new Error("Set ESPRUINO to the path of a Linux build of Espruino.");
  console.log(await measurePanel(espruino, process.argv[2] ?? "pico"));
}
