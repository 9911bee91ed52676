import { AmKHz } from "../limits.js";
import type { Channels } from "../receiver/seek/types.js";
import { BOTTOMS, LONG_WAVE, METRES, SHORT_WAVE, TOPS } from "./bands.inline.js";

export interface AmBand extends Channels {
  /** "lw", "mw", "sw", or metres such as "49m". */
  name: string;
}

/** The broadcast band on short wave that has this name, or holds this frequency. */
export function findMetreBand(which: string | number): AmBand | undefined {
  let at = parseInt(which as string, 10);
  // Most names are those of other bands.
  if (!at) return undefined;
  const metres = METRES;
  const tops = TOPS;
  at = metres.indexOf(at);
  if (typeof which === "number") for (at = 0; which > tops[at];) at++;
  else if (which !== metres[at] + "m") return undefined;
  const bottom = BOTTOMS[at];
  if (!bottom || (which as number) < bottom) return undefined;
  return { name: metres[at] + "m", bottom, top: tops[at], step: SHORT_WAVE.step };
}

/** `step` is the region's grid. */
export function mediumWave(step: number): AmBand {
  const bottom = step === 9 ? 522 : AmKHz.MediumWaveBottom;
  return { name: "mw", bottom, top: AmKHz.MediumWaveTop, step };
}

export function longWave(): AmBand {
  return LONG_WAVE;
}

export function shortWave(): AmBand {
  return SHORT_WAVE;
}

/** The band of this name or frequency; medium wave without either. */
export function findAmBand(step: number, which?: string | number): AmBand | undefined {
  const kHz = which as number;
  if (!which || which === "mw" || (kHz > AmKHz.LongWaveTop && kHz <= AmKHz.MediumWaveTop))
    return mediumWave(step);
  if (which === "lw" || kHz <= AmKHz.LongWaveTop) return longWave();
  return findMetreBand(+which || which) || (which === "sw" || kHz > 0 ? shortWave() : undefined);
}
