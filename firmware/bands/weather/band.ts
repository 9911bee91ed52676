// The band "wb".
import { attachWb, WbKHz } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import type { Band } from "../../radio/types.js";

export const weatherBand: Band = {
  name: "wb",
  bottom: WbKHz.Lowest,
  top: WbKHz.Highest,
  step: WbKHz.Spacing,
  _lowest: WbKHz.Lowest,
  _highest: WbKHz.Highest,
  _grid: WbKHz.Grid,
  _unattended: true,
  _preferred: !!CONFIG.weather.channel,
  _source: {
    _attach: attachWb,
    _makeOptions: () => ({ patch: CONFIG.patches.wb, counties: CONFIG.counties }),
    _isRemembered: true,
  },
};
