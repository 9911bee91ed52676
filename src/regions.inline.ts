// Broadcast plans by region. Each band's bottom lies on its grid, since a seek counts from it.

export type Region = "us" | "eu" | "jp" | "au" | "br" | "oirt";

export interface Plan {
  /** In kHz. */
  _fm: { bottom: number; top: number; step: number };
  /** µs */
  _emphasis: number;
  /** kHz */
  _mediumWaveStep: number;
}

function plan(bottom: number, top: number, step: number, emphasis: number, mw: number): Plan {
  return { _fm: { bottom, top, step }, _emphasis: emphasis, _mediumWaveStep: mw };
}

/** A firmware's build keeps only its own region. */
export const REGIONS: { [region in Region]: Plan } = {
  us: plan(87500, 107900, 200, 75, 10),
  eu: plan(87500, 108000, 100, 50, 9),
  jp: plan(76000, 95000, 100, 50, 9),
  au: plan(87500, 108000, 100, 50, 9),
  br: plan(76100, 107900, 200, 75, 10),
  oirt: plan(65900, 74000, 30, 50, 9),
};

export const REGION_ERROR: string = "region must be one of " + Object.keys(REGIONS).join(", ");
