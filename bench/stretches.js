// The longest piece of work between two yields, for each thing that a radio does.
// Run alone, it prints its figures: ESPRUINO=path node bench/stretches.js [BOARD]

import { fileURLToPath } from "node:url";
import { sameMessage } from "../build/host/sim/air/same.js";
import { startRig } from "../test/support/rig.js";
import { turnKnob } from "./panel.js";
import { crowdedBand, LONGEST_HEADER } from "./worst-case.js";

const PRESETS = 32;

const typed = (code) => (rig) => rig.eval(code);

function startUp(rig) {
  rig.restart();
  rig.until("ready");
}

function storePresets(rig) {
  // An entry a line, so that reading what is typed does not count as the longest stretch.
  rig.eval("var list = []");
  for (let index = 0; index < PRESETS; index++)
    rig.eval(`list.push({ frequency: ${87700 + 400 * index}, name: "RADIO ${index}" })`);
  rig.eval("radio.presets(list.splice(0, list.length))");
}

const nowPlaying = (artist, title) => typed(`radio.transmit(${JSON.stringify({ artist, title })})`);

/** By part, `[what, action]` in the order that they run on one radio. A second of rest follows each. */
export const SCENES = {
  si4735: [
    ["start-up", startUp],
    ["knob step", (rig) => turnKnob(rig, 1)],
    ["display update", typed("radio.mute(true)")],
    ["saving settings", (rig) => rig.run(11_000)],
    ["first RDS group of a station", typed('radio.tune("101.3 MHz")')],
    ["later RDS groups", (rig) => rig.run(8000)],
    ["scan", typed("radio.scan().then(function () {})")],
    [`storing ${PRESETS} presets`, storePresets],
    [`listing ${PRESETS} presets`, typed("radio.presets().length")],
    ["recalling a preset", typed(`radio.preset(${PRESETS})`)],
    ["saving a preset", typed('radio.savePreset("Another name")')],
  ],
  si4707: [
    [
      "alert for 31 locations",
      (rig) => {
        rig.air.broadcastSame([sameMessage(LONGEST_HEADER)]);
        rig.until("eom");
      },
    ],
  ],
  si4713: [
    ["going on the air", typed('radio.transmit({ frequency: 90.5, ps: "SHED FM" })')],
    ["now playing, ASCII", nowPlaying("The Night Porters", "Waiting for the Last Train Home")],
    ["now playing, 4 accents", nowPlaying("Les Portiers Zélés", "Un café après le dernier train")],
  ],
};

/** Gives `[what, stretches]` for each scene of a part. */
export async function play(espruino, board, part) {
  const stations = part === "si4735" ? crowdedBand() : undefined;
  const rig = await startRig({ espruino, board, part, stations, region: "eu" });
  try {
    rig.run(1000);
    const results = SCENES[part].map(([what, action]) => [
      what,
      rig.meter.stretches(() => {
        action(rig);
        rig.run(1000);
      }),
    ]);
    rig.assertClean();
    return results;
  } finally {
    rig.close();
  }
}

/** It comes from real time, to which a busy computer adds. */
export async function measureStretches(espruino = process.env.ESPRUINO, board = "pico") {
  if (!espruino) throw new Error("Set ESPRUINO to the path of a Linux build of Espruino.");
  const rows = [];
  for (const part in SCENES) {
    for (const [what, stretches] of await play(espruino, board, part)) {
      const value = Math.round(stretches.reduce((most, { turns }) => Math.max(most, turns), 0));
      rows.push({ what: `Longest stretch, ${what}`, value, unit: "loop turns" });
    }
  }
  return rows;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.table(await measureStretches(undefined, process.argv[2]));
}
