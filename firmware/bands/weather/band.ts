// The band "wb".
import { attachWb, WbKHz } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import type { Band, Source } from "../../radio/types.js";

/** Its source gets its options from same.ts or among-bands.ts. */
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
  _source: { _attach: attachWb, _isRemembered: true } as Partial<Source> as Source,
};
