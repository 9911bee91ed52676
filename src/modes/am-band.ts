import { HAS_SHORT_WAVE } from "../features.inline.js";
import { SHORT_WAVE_BANDS } from "./am-bands.inline.js";
import { AmKHz } from "./am-profile.js";

/** Bottom, top and step in kHz, and the name: "lw", "mw", "sw", or metres such as "49m". */
export type AmBand = [bottom: number, top: number, step: number, name: string];

/** The band of this name or frequency; medium wave, whose grid is `step`, without either. */
export function findAmBand(step: number, which?: string | number): AmBand | undefined {
  const kHz = which as number;
  if (!which || which === "mw" || (kHz >= 400 && kHz <= AmKHz.MediumWaveTop)) {
    return [step === 9 ? 522 : AmKHz.MediumWaveBottom, AmKHz.MediumWaveTop, step, "mw"];
  }
  if (!HAS_SHORT_WAVE) return undefined;
  if (which === "lw" || kHz < 400) return [153, 279, 9, "lw"];
  const named = SHORT_WAVE_BANDS.filter(
    (band) => which === band[0] + "m" || (kHz >= band[1] && kHz <= band[2]),
  )[0];
  if (named) return [named[1], named[2], 5, named[0] + "m"];
  return which === "sw" || kHz > 0 ? [2300, AmKHz.Highest, 5, "sw"] : undefined;
}
