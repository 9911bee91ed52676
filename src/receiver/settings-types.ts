// What `set()` takes. docs/driver.md has the ranges, and which receiver has which.

/** Each is a `signal` event's threshold, or null for none. */
export interface Thresholds {
  /** dBµV */
  rssiLow?: number | null;
  rssiHigh?: number | null;
  /** dB */
  snrLow?: number | null;
  snrHigh?: number | null;
  /** FM, % */
  multipathLow?: number | null;
  multipathHigh?: number | null;
  blendLow?: number | null;
}

export interface DigitalAudio {
  /** "digital-lr" has DFS and DOUT on the LOUT and ROUT pins. A change restarts the chip. */
  output?: "analog" | "digital" | "both" | "digital-lr";
  /** Hz, once DCLK and DFS run; 0 before they stop. */
  sampleRate?: number;
  bits?: 8 | 16 | 20 | 24;
  /** "dsp" has the first bit on the second clock after the DFS pulse, "dsp-early" on the first. */
  format?: "i2s" | "left-justified" | "dsp" | "dsp-early";
  fallingEdge?: boolean;
  monoOutput?: boolean;
}

/** Thresholds in the metric's unit, and times in ms. */
export type Blend = {
  [
    name in `blend${"Rssi" | "Snr" | "Multipath"}${"Stereo" | "Mono" | "Attack" | "Release"}`
  ]?: number;
};

/** Thresholds in the metric's unit, times in ms, and frequencies in kHz. */
export type HiCut = {
  [
    name in
      | `hiCut${"Snr" | "Multipath"}${"Start" | "Full"}`
      | `hiCut${"" | "Attack" | "Release"}`
      | "maxAudio"
  ]?: number;
};

export interface Settings extends Thresholds, DigitalAudio, Blend, HiCut {
  /** kHz */
  bandwidth?: number | "auto";
  /** µs */
  deemphasis?: number;
  mono?: boolean;
  /** dB; 0 is no limit. */
  maxSeparation?: number;
  antennaInput?: "fmi" | "lpi";
  /** pF; null is automatic. */
  lwCapacitor?: number | null;
  mwCapacitor?: number | null;
  lineFilter?: boolean;
  /** dB */
  avcGain?: number;
  /** The most attenuation in dB; 0 is off. */
  softMute?: number;
  softMuteSnr?: number;
  /** dB per dB */
  softMuteSlope?: number;
  /** dB/s */
  softMuteRate?: number;
  softMuteAttack?: number;
  softMuteRelease?: number;
  /** What a seek stops for, and `valid` goes by. */
  validRssi?: number;
  validSnr?: number;
  /** kHz */
  maxTuneError?: number;
  agc?: boolean;
  /** The gain index while `agc` is false; 0 is the most gain. */
  attenuation?: number;
  /** dB/s */
  agcAttack?: number;
  agcRelease?: number;
  /** dB above the noise; 0 is off. */
  blanker?: number;
  /** µs */
  blankerInterval?: number;
  blankerDelay?: number;
  /** Hz */
  blankerRate?: number;
  blankerFilter?: number;
}

export interface Agc {
  agc: boolean;
  /** The gain index in force. The weather band tells none. */
  attenuation?: number;
}

export type Level = "low" | "normal" | "high";

export interface SignalChange {
  metric: "rssi" | "snr" | "multipath" | "blend";
  level: Level;
  /** The metric's reading. */
  value: number;
  /** kHz */
  frequency: number;
}
