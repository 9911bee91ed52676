// The transmitter's commands and properties: AN332 section 5.1.

export const enum TxCommand {
  Frequency = 0x30,
  Power,
  Measure,
  TuneStatus,
  AudioStatus,
  RdsBuffer,
  RdsName,
}

export const enum TxProperty {
  DigitalFormat = 0x0101,
  Components = 0x2100,
  AudioDeviation,
  PilotDeviation,
  RdsDeviation,
  LineLevel,
  LineMute,
  Preemphasis,
  PilotFrequency,
  Dynamics = 0x2200,
  Threshold,
  Attack,
  Release,
  Gain,
  LimiterRelease,
  Detectors = 0x2300,
  LowLevel,
  LowDuration,
  HighLevel,
  HighDuration,
  RdsInterrupts = 0x2c00,
  Pi,
  NameShare,
  Flags,
  NameRepeats,
  NameCount,
  AlternativeFrequency,
  FifoSize,
}

/** Bits of TX_ASQ_INTERRUPT_SELECT and of the reply to TX_ASQ_STATUS. */
export const enum Detector {
  Silence = 1,
  Sound = 2,
  Overmodulation = 4,
}

/** ARG1 of TX_RDS_BUFF. */
export const enum Buffer {
  Acknowledge = 0x01,
  Empty = 0x02,
  Load = 0x04,
  Fifo = 0x80,
}

export const enum Blocks {
  Group = 3,
}

/** What the chip starts with. */
export const enum Compressor {
  /** dBFS */
  Threshold = -40,
  /** dB */
  Gain = 15,
}

/** In units of 10 Hz. */
export const enum Deviation {
  Total = 7500,
  Pilot = 675,
  Rds = 200,
}

export const enum LineLevel {
  /** mV */
  Most = 636,
}
