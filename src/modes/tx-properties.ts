// From the transmitter's settings to its properties: AN332 section 5.1.2.
import { Property, type Values } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { HAS_TX_RDS, HAS_TX_DETAILS, HAS_TX_EXTRAS } from "../features.inline.js";
import { Size } from "../rds/encode.js";
import { Compressor, Headroom, headroom } from "./tx-settings.js";
import type { Programme } from "./tx-types.js";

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

/** In units of 10 Hz. */
const enum Deviation {
  Total = 7500,
  Pilot = 675,
  Rds = 200,
}

/** What the chip starts with, for the properties whose sums have a limit. */
export function defaultOf(id: TxProperty): number {
  if (HAS_TX_DETAILS && id === TxProperty.PilotDeviation) return Deviation.Pilot;
  if (HAS_TX_DETAILS && id === TxProperty.RdsDeviation) return Deviation.Rds;
  if (id === TxProperty.Threshold) return Compressor.Threshold;
  return id === TxProperty.Gain ? Compressor.Gain : Infinity;
}

/**
 * The properties that a programme asks for, less those that the part lacks. The property of a
 * setting that was never given is left out, so that the chip keeps its default.
 */
export function propertiesOf(programme: Programme, traits: number, digital?: boolean): Values {
  const settings = programme._settings as Required<Programme["_settings"]>;
  const values: Values = {};
  const tone = HAS_TX_EXTRAS && settings.tone;
  const stereo = settings.stereo !== false;
  const rds = HAS_TX_RDS && settings.rds && traits & Trait.Rds;
  const limited = !!(traits & Trait.PastA10) && (!HAS_TX_DETAILS || settings.limiter !== false);
  let pilotDeviation: number = Deviation.Pilot;
  let rdsDeviation: number = Deviation.Rds;
  let most: number = Deviation.Total;

  if (HAS_TX_EXTRAS) {
    const { threshold = Compressor.Threshold, gain = Compressor.Gain } = settings;
    const { silenceLevel = -50, silenceMs = 30000, soundLevel = -40, soundMs = 100 } = settings;
    if ("tone" in settings) values[TxProperty.PilotFrequency] = tone || 19000;
    if ("compressor" in settings || (HAS_TX_DETAILS && "limiter" in settings)) {
      values[TxProperty.Dynamics] = (limited ? 2 : 0) | (settings.compressor ? 1 : 0);
    }
    if ("threshold" in settings || "gain" in settings) {
      values[TxProperty.Gain] = gain;
      values[TxProperty.Threshold] = threshold;
    }
    if (settings.attack) values[TxProperty.Attack] = settings.attack * 2 - 1;
    if (settings.release) {
      values[TxProperty.Release] = [100, 200, 350, 525, 1000].indexOf(settings.release);
    }
    if (settings.dropOnSilence || "silenceLevel" in settings || "soundLevel" in settings) {
      values[TxProperty.LowLevel] = silenceLevel & 0xff;
      values[TxProperty.LowDuration] = silenceMs;
      values[TxProperty.HighLevel] = soundLevel & 0xff;
      values[TxProperty.HighDuration] = soundMs;
      values[TxProperty.Detectors] = Detector.Silence | Detector.Sound | Detector.Overmodulation;
    }
    if (rds && "af" in settings) {
      values[TxProperty.AlternativeFrequency] = settings.af
        ? 0xe100 + (settings.af - 87500) / 100
        : 0xe0e0;
    }
  }

  if (HAS_TX_DETAILS) {
    if ("deviation" in settings) most = settings.deviation / 10;
    if ("pilotDeviation" in settings) {
      values[TxProperty.PilotDeviation] = pilotDeviation = settings.pilotDeviation / 10;
    }
    if (settings.limiterRelease && traits & Trait.PastA10) {
      const code = Math.round(510 / settings.limiterRelease);
      values[TxProperty.LimiterRelease] = E.clip(code, 5, 2000);
    }
    if (digital) {
      const modes = { default: 0, i2s: 1, "left-justified": 7, dsp: 9, "dsp-early": 13 };
      const { sampleRate = 48000 } = settings;
      values[TxProperty.DigitalFormat] =
        (settings.fallingEdge ? 0x80 : 0) |
        (modes[settings.format || "default"] << 3) |
        (settings.monoInput ? 4 : 0) |
        [16, 20, 24, 8].indexOf(settings.bits || 16);
      values[Property.DigitalInputRate] = sampleRate;
    }
    if (rds) {
      if ("rdsDeviation" in settings) {
        values[TxProperty.RdsDeviation] = rdsDeviation = settings.rdsDeviation / 10;
      }
      if ("psShare" in settings) {
        values[TxProperty.NameShare] = [0, 12.5, 25, 50, 75, 87.5, 100].indexOf(settings.psShare);
      }
      if (settings.psRepeat) values[TxProperty.NameRepeats] = settings.psRepeat;
    }
  }

  values[TxProperty.Components] = tone ? 1 : (stereo ? 3 : 0) | (rds ? 4 : 0);
  const left = Deviation.Total - (stereo || tone ? pilotDeviation : 0) - (rds ? rdsDeviation : 0);
  values[TxProperty.AudioDeviation] = HAS_TX_DETAILS ? Math.min(most, left) : left;
  values[TxProperty.Preemphasis] = settings.emphasis > 50 ? 0 : settings.emphasis ? 1 : 2;
  if ("mute" in settings) {
    values[TxProperty.LineMute] = [false, "right", "left", true].indexOf(settings.mute);
  }
  if (settings.lineLevel) {
    const room = HAS_TX_EXTRAS ? headroom(settings, limited) : Headroom.Limited;
    const level = Math.min(Math.floor(settings.lineLevel * room), 636);
    const attenuator = level > 416 ? 3 : level > 301 ? 2 : level > 190 ? 1 : 0;
    values[TxProperty.LineLevel] = (attenuator << 12) | level;
  }
  if (rds) {
    const type = ((settings.pty || 0) << 5) | (HAS_TX_EXTRAS && settings.tp ? 0x400 : 0);
    if (settings.pi) values[TxProperty.Pi] = settings.pi;
    values[TxProperty.NameCount] = programme._names.length / Size.Name;
    // FORCEB has the chip put TP and PTY into the groups of its buffers, which hold 0 there.
    values[TxProperty.Flags] =
      (stereo ? 0x1000 : 0) |
      (type && 0x800 | type) |
      (HAS_TX_EXTRAS && settings.ta ? 0x10 : 0) |
      (HAS_TX_EXTRAS && settings.music === false ? 0 : 0x08);
  }
  return values;
}
