// Variables in use on the real interpreter, for the boards that have 2,950.
import { sameMessage } from "../build/host/sim/air/same.js";
import { startRig } from "../test/support/rig.js";
import { crowdedBand, LONGEST_HEADER } from "./worst-case.js";

const AT_REST = 1900;
const AT_PEAK = 2400;
const SETTLE_MS = 25_000;

const WORST_CASES = {
  si4735(rig) {
    // A scan with names, which fills the list of presets.
    rig.eval("radio.scanPresets()");
    rig.eval("radio.presets().length");
    rig.eval("radio.tune(810)");
    rig.eval("radio.preset(32)");
  },
  si4707(rig) {
    rig.air.broadcastSame([sameMessage(LONGEST_HEADER)]);
    rig.until("eom");
  },
  si4713(rig) {
    const text = `ps: "A STATION WITH A LONG NAME", title: "${"la ".repeat(10)}", artist: "${"do ".repeat(8)}"`;
    rig.eval(`radio.transmit({ frequency: 90.5, ${text} })`);
  },
};

export async function measureVariables(espruino) {
  const rows = [];
  for (const [part, stress] of Object.entries(WORST_CASES)) {
    for (const board of ["mdbt42q", "pixl"]) {
      const stations = part === "si4735" ? crowdedBand() : undefined;
      const rig = await startRig({ espruino, board, part, stations, countVariables: true });
      stress(rig);
      rig.run(SETTLE_MS);
      const { used, blockBytes } = rig.meter.variables();
      const unit = `variables of ${blockBytes} bytes`;
      rows.push(
        {
          what: `At rest after the worst case, ${part}, ${board}`,
          value: used,
          limit: AT_REST,
          unit,
        },
        {
          what: `At peak, ${part}, ${board}`,
          value: rig.meter.peakVariables,
          limit: AT_PEAK,
          unit,
        },
      );
      rig.close();
      rig.assertClean();
    }
  }
  return rows;
}
