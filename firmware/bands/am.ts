// The bands "mw", "lw" and "sw". The broadcast bands within short wave go by their metres, as "49m".
import {
  AmKHz,
  attachAm,
  findMetreBand,
  longWave,
  mediumWave,
  shortWave,
} from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { bands } from "../radio/bands.js";
import type { Source } from "../radio/types.js";

export function addAm(): void {
  const source: Source = { _attach: attachAm, _makeOptions: () => ({ region: CONFIG.region }) };
  const shared = { _source: source, _grid: 1 };
  bands.push(
    Object.assign(mediumWave(CONFIG.mediumWaveStep), shared, {
      _lowest: AmKHz.LongWaveTop + 1,
      _highest: AmKHz.MediumWaveTop,
      _alias: "am",
    }),
  );
  if (!CONFIG.mayHaveShortWave) return;
  bands.push(
    Object.assign(longWave(), shared, {
      _lowest: AmKHz.Lowest,
      _highest: AmKHz.LongWaveTop + 1,
      _hidden: !CONFIG.shortWave,
    }),
    Object.assign(shortWave(), shared, {
      _lowest: AmKHz.MediumWaveTop,
      _highest: AmKHz.Highest,
      _hidden: !CONFIG.shortWave,
      _section: findMetreBand,
    }),
  );
}
