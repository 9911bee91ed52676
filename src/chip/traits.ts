/** What a part and revision can do, one bit each. parts.inline.ts says which has which. */
export const enum Trait {
  // The components, each at the bit of its FUNC code in POWER_UP.
  Fm = 1 << 0,
  Am = 1 << 1,
  Tx = 1 << 2,
  Wb = 1 << 3,
  /** Short wave and long wave. */
  ShortWave = 1 << 4,
  /** Receives or transmits RDS. */
  Rds = 1 << 5,
  Same = 1 << 6,
  /** TX_TUNE_MEASURE. */
  NoiseMeasure = 1 << 7,
  /** Has audio pins: every part but the Si4749. */
  Audio = 1 << 8,
  /** Digital audio output in FM and AM. */
  DigitalOutput = 1 << 9,
  DigitalWeatherOutput = 1 << 10,
  /** FM through the TXO/LPI pin, with its tuning capacitor. */
  ShortAntenna = 1 << 11,
  /** Blend thresholds at 0x1105 and 0x1106. */
  OldBlend = 1 << 12,
  /** Blend at 0x18xx, hi-cut, and soft-mute attack and release. */
  AdvancedAudio = 1 << 13,
  /** The multipath metric and RDS confidence. */
  Multipath = 1 << 14,
  FmChannelFilter = 1 << 15,
  FmSoftMuteRate = 1 << 16,
  FmSoftMuteSlope = 1 << 17,
  /** Si474x: no crystal, and AGC rates. */
  Automotive = 1 << 18,
  NoiseBlanker = 1 << 19,
  /** FMRX 4.0 and AMRX 3.0 or later: fast tunes, AVC gain, the narrow and power-line filters. */
  FastTune = 1 << 20,
  /** FMRX later than 2.0: tunes from 64 MHz instead of 76. */
  WideFm = 1 << 21,
  /** D60 leaves a debug feature on that makes periodic noise in FM. */
  DebugNoise = 1 << 22,
  /** Every part but the Si4710-A10 and Si4730-A10: GPO1 and GPO2, digital input, the limiter, AM's capacitor. */
  PastA10 = 1 << 23,
}
