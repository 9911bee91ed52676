// The broadcast bands of AM, in kHz.
import { AmKHz } from "../limits.js";

export const LONG_WAVE = { name: "lw", bottom: 153, top: 279, step: 9 };
/** All of short wave, within the broadcast bands and between them. */
export const SHORT_WAVE = { name: "sw", bottom: 2300, top: AmKHz.Highest, step: 5 };

const METRE_BANDS = [
  { metres: 120, bottom: 2300, top: 2495 },
  { metres: 90, bottom: 3200, top: 3400 },
  { metres: 75, bottom: 3900, top: 4000 },
  { metres: 60, bottom: 4750, top: 5060 },
  { metres: 49, bottom: 5900, top: 6200 },
  { metres: 41, bottom: 7200, top: 7450 },
  { metres: 31, bottom: 9400, top: 9900 },
  { metres: 25, bottom: 11600, top: 12100 },
  { metres: 22, bottom: 13570, top: 13870 },
  { metres: 19, bottom: 15100, top: 15800 },
  { metres: 16, bottom: 17480, top: 17900 },
  { metres: 15, bottom: 18900, top: 19020 },
  { metres: 13, bottom: 21450, top: 21850 },
];

// By column, so that a search reads only one.
export const METRES = METRE_BANDS.map((band) => band.metres);
export const BOTTOMS = METRE_BANDS.map((band) => band.bottom);
export const TOPS = METRE_BANDS.map((band) => band.top);
