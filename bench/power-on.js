// How soon a radio starts to tune.
import { firmwareFiles, withBoard } from "./emulated.js";
import { measure } from "./measure.js";

const FM_TUNE_FREQ = "20";

/**
 * From power-on until the chip has its first FM_TUNE_FREQ, on an Si4735 radio with knob and screen
 * and nothing stored. It holds Espruino's own start, the loading, and the crystal's 500 ms.
 */
function firstTune(rig) {
  const command = () => rig.bus.find(({ write }) => write?.startsWith(FM_TUNE_FREQ));
  measure(rig, "power-on", () => rig.until(() => Boolean(command()), 10_000));
  rig.assertClean();
  return command().t;
}

export async function measurePowerOn() {
  const value = await withBoard(firmwareFiles, {}, firstTune);
  return [{ what: "Power-on to the first tune command", value, limit: 700, unit: "ms" }];
}
