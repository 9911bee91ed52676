// What this build is to carry, as bundler/constants.ts works it out from the part, the wiring and the
// board's room. Only main.ts and wiring/linked.ts may read these. The values here only give the types.

export const WITH = {
  i2cBus: true,
  threeWireBus: true,
  fm: true,
  am: true,
  ssb: true,
  weather: true,
  transmitter: true,

  knob: true,
  /** As against the board's own buttons. */
  encoder: true,
  display: true,
  builtInDisplay: true,
  ownTypeface: true,

  rds: true,
  rdsData: true,
  followAF: true,
  trafficVolume: true,
  quietChannel: true,
  doctor: true,
  /** The board has variables to spare: more than the 2,950 of the small ones. */
  room: true,
  /** A compaction of Storage needs much of the heap. */
  tidyHeap: true,
};
