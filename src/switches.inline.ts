// Which optional parts of the driver a bundle carries. The modules carry them all; a firmware's
// build switches off those that its part, wiring or board has no use or no room for.
//
// Only files named linked.ts may read these. All other code works with whatever it is given.

export const HAS = {
  /** An external reference clock, instead of a crystal. */
  referenceClock: true,
  patch: true,
  /** Checks of a property's part and range before it is sent, and the GPO pins. */
  propertyChecks: true,
  /** `set()` and `agc()` on the receivers. */
  settings: true,
  /** FM's option `band`. */
  ownBand: true,
  /** Seeking on a grid that the chip cannot step by. */
  softwareSeek: true,
  /** Received RDS: PI, name and RadioText. */
  rds: true,
  /** PTY, TP, TA, DI and clock time. The next three build on it. */
  rdsData: true,
  callSigns: true,
  alternativeFrequencies: true,
  textTags: true,
  /** ECC, PTYN, EON, long PS and eRT. */
  rdsExtra: true,
  same: true,
  txRds: true,
  /** The transmitter beyond its carrier, line level, names and text. */
  txExtras: true,
  /** Further: digital input, raw groups, call signs, deviations, and the dynamics beyond presets. */
  txDetails: true,
};
