// The band "fm".
import { attachFm, type Fm, FmKHz } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { bands } from "../radio/bands.js";
import { later } from "../radio/chores.js";
import { driverInUse } from "../radio/dial.js";
import type { Band } from "../radio/types.js";

export const fmBand: Band = {
  name: "fm",
  bottom: CONFIG.fm.bottom,
  top: CONFIG.fm.top,
  step: CONFIG.fm.step,
  _lowest: FmKHz.Lowest,
  _highest: FmKHz.Highest,
  _grid: FmKHz.Grid,
  _source: {
    _attach: attachFm,
    _makeOptions: () => ({ region: CONFIG.region, patch: CONFIG.patches.fm, _later: later }),
  },
  // A new radio finds itself a station.
  _follow: (tuned) => tuned.valid || (driverInUse as Fm).seek(),
};

export function addFm(): void {
  bands.push(fmBand);
}
