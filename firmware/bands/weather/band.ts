// The band "wb".
import { attachWb, WbKHz, type WbOptions } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { later, Place } from "../../radio/chores.js";
import type { Band } from "../../radio/types.js";
import { takeAlert } from "./alerts.js";

export function weatherOptions(): WbOptions {
  return {
    patch: CONFIG.patches.wb,
    // Not by event, so that `removeAllListeners()` at the REPL cannot disarm the radio.
    _raised: (alert, kept, isSure) => later(takeAlert, Place.First, alert, kept, isSure),
  };
}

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
  _source: { _attach: attachWb, _makeOptions: weatherOptions, _isRemembered: true },
};
