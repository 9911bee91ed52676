// The frequencies that the family can tune, in kHz: AN332 section 5.

export const enum AmKHz {
  Lowest = 149,
  /** Half-way between the broadcast bands. */
  LongWaveTop = 399,
  MediumWaveBottom = 520,
  MediumWaveTop = 1710,
  Highest = 23000,
}

export const enum FmKHz {
  Lowest = 64000,
  LowestOnOldParts = 76000,
  Highest = 108000,
  Grid = 10,
}

export const enum TxKHz {
  Lowest = 76000,
  Highest = 108000,
  Grid = 50,
}

export const enum WbKHz {
  Lowest = 162400,
  Highest = 162550,
  Spacing = 25,
  Grid = 2.5,
}

/** Whether this is a frequency that no part can tune. */
export function isBeyondFamily(kHz: number): boolean {
  return (
    kHz < AmKHz.Lowest ||
    (kHz > AmKHz.Highest && kHz < FmKHz.Lowest) ||
    (kHz > FmKHz.Highest && kHz < WbKHz.Lowest) ||
    kHz > WbKHz.Highest
  );
}
