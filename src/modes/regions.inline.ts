// Broadcast plans by region. Each band's bottom lies on its grid, since a seek counts from it.

export type Region = "us" | "eu" | "jp" | "au" | "br" | "oirt";

export const enum Plan {
  /** kHz */
  FmBottom,
  FmTop,
  FmStep,
  /** µs */
  Emphasis,
  /** kHz */
  MediumWaveStep,
}

export const REGIONS: { [region in Region]: number[] } = {
  us: [87500, 107900, 200, 75, 10],
  eu: [87500, 108000, 100, 50, 9],
  jp: [76000, 95000, 100, 50, 9],
  au: [87500, 108000, 100, 50, 9],
  br: [76100, 107900, 200, 75, 10],
  oirt: [65900, 74000, 30, 50, 9],
};

export const REGION_ERROR: string = "region must be one of " + Object.keys(REGIONS).join(", ");
