// What every receiver does: tune, signal quality, volume and mute. A mode supplies the numbers.
import type { Chip } from "../chip/chip.js";
import {
  Kind,
  type Mode,
  Property,
  type Step,
  Wait,
  type Core,
  type Values,
} from "../chip/core.js";
import type { Patch } from "../chip/patch.js";
import { Trait } from "../chip/traits.js";
import { checkRange, failure } from "../errors.js";
import type { Emitter } from "../events.js";
import { HAS_SETTINGS, IS_MODULE } from "../features.inline.js";
import { type Region, REGION_ERROR, REGIONS } from "./regions.inline.js";
import type { Agc, Settings, SignalChange } from "./settings-types.js";
import { _agc, _set } from "./settings.js";

/** FM, AM and WB number their commands alike, from 0x20, 0x40 and 0x50. */
export const enum Offset {
  Tune = 0,
  Seek = 1,
  TuneStatus = 2,
  SignalStatus = 3,
  AgcStatus = 7,
  AgcOverride = 8,
}

const enum Argument {
  Acknowledge = 0x01,
  CancelSeek = 0x02,
}

/** Over twice the slowest tune, which is weather band's 250 ms. */
const enum Ms {
  TuneDeadline = 600,
}

export interface ReceiverOptions {
  /** "us" by default. */
  region?: Region;
  /** A patch to load at each power-up. */
  patch?: Patch;
}

export interface TuneOptions {
  /** Skip validation: quicker, but the status means little. */
  fast?: boolean;
  /** FM: let blend, hi-cut and soft mute glide across the jump. */
  freeze?: boolean;
  /** The antenna capacitor's code; 0 is automatic. */
  antenna?: number;
}

export interface Signal {
  /** kHz */
  frequency: number;
  /** Whether a seek would stop here. */
  valid: boolean;
  /** dBµV */
  rssi: number;
  /** dB */
  snr: number;
  afcRail: boolean;
  /** 0 to 100, on the FM parts that measure it. */
  multipath?: number;
}

export interface Tuned extends Signal {
  /** Only after a seek that met the end of the band or came full circle. */
  bandLimit?: boolean;
  /** The antenna capacitor's code, where there is one. */
  antenna?: number;
}

export interface Quality extends Signal {
  softMute?: boolean;
  /** FM: whether there is a stereo pilot. */
  stereo?: boolean;
  /** FM: 0 is mono and 100 full stereo. */
  blend?: number;
  /** FM and WB: how far the carrier is off, in kHz. */
  offset?: number;
}

export interface Receiver<Events = object> extends Emitter<
  Events & { tuned: Tuned; signal: SignalChange }
> {
  tune(kHz: number, options?: TuneOptions): Promise<Tuned>;
  signal(): Promise<Quality>;
  /** 0 to 63. Volume and mute carry over from one receiver to another. */
  volume(level: number): Promise<void>;
  mute(on: boolean): Promise<void>;
  /** Applies all of these settings or none, and again after every power-up. */
  set(settings: Settings): Promise<void>;
  agc(): Promise<Agc>;
  /** @internal */
  _tuner: Tuner;
}

/** What a mode says of itself. */
export interface Profile extends Mode {
  _command: number;
  /** kHz in one unit of the chip's frequency word. */
  _unit: number;
  /** Throws RANGE or UNSUPPORTED for a tune that this part cannot make. */
  _check(kHz: number, options: TuneOptions): void;
  /** The tune command's ARG1 and what follows the frequency. */
  _arguments(kHz: number, options: TuneOptions): [number, ...number[]];
  /** Adds the mode's own fields from TUNE_STATUS, or from RSQ_STATUS if `quality`. */
  _describe(result: Tuned & Quality, reply: Uint8Array, quality?: boolean): void;
  /** Called as the chip leaves a frequency. */
  _leaving?(): void;
  /** The settings that `_wanted` cannot hold, by name, as the chip's codes. */
  _settings?: { [name: string]: number | undefined };
}

export interface Tuner extends Profile {
  _core: Core;
  _receiver: Receiver;
  /** Where the user wants to be, in kHz, with the options of that tune. */
  _frequency?: number;
  _tuneOptions?: TuneOptions;
  /** Where the chip last said that it was, in kHz. */
  _at?: number;
  /** Whether the chip may still be running a seek. */
  _seeking?: boolean;
  /** Whether a seek or scan has taken the chip off the wanted frequency. */
  _away?: boolean;
  /** Once there are thresholds: what to write for them. */
  _armSignal?(): Values;
  /** Within a job: tunes, but leaves what is wanted alone and emits nothing. */
  _visit(kHz: number, options: TuneOptions, then: (tuned: Tuned) => unknown): void;
  /** Within a job: reads and acknowledges the outcome of a tune or seek. */
  _readTuned(then: (tuned: Tuned) => unknown): void;
  /** Emits `tuned`. */
  _arrive(tuned: Tuned): Tuned;
  /** The fields of a reply to RSQ_STATUS. */
  _quality(reply: Uint8Array): Quality;
}

/** The region's numbers, indexed by Plan. */
export function _plan(options: ReceiverOptions): number[] {
  const plan = REGIONS[options.region || "us"];
  if (!(plan instanceof Array)) throw failure("RANGE", REGION_ERROR);
  return plan;
}

export function _createReceiver(chip: Chip, options: ReceiverOptions, profile: Profile): Receiver {
  const core = chip._core;
  const tuner = profile as Tuner;
  const command = profile._command;

  function describe(kHz: number, reply: Uint8Array, quality?: boolean): Tuned {
    const flags = reply[quality ? 2 : 1];
    const result = {
      frequency: kHz,
      valid: !!(flags & 1),
      rssi: reply[4],
      snr: reply[5],
      afcRail: !!(flags & 2),
    };
    profile._describe(result, reply, quality);
    return result;
  }

  function setAudio(id: Property, value: number, check?: () => void): Promise<void> {
    return core._run({
      _mode: tuner,
      _admit: () => {
        if (check) check();
        core._need(Trait.Audio, "audio");
      },
      _want: () => (core._shared[id] = value),
      _start: () => core._write({ [id]: core._shared[id] }),
    });
  }

  tuner._core = core;
  tuner._patch = options.patch;
  tuner._quality = (reply) => describe(tuner._frequency!, reply, true);

  tuner._readTuned = (then) => {
    core._send([command + Offset.TuneStatus, Argument.Acknowledge], 8, (reply) => {
      const tuned = describe(((reply[2] << 8) | reply[3]) * profile._unit, reply);
      if (tuner._seeking && reply[1] > 0x7f) tuned.bandLimit = true;
      tuner._seeking = false;
      tuner._at = tuned.frequency;
      return then(tuned);
    });
  };

  tuner._visit = (kHz, tuneOptions, then) => {
    const word = kHz / profile._unit;
    const rest = profile._arguments(kHz, tuneOptions);
    const bytes = [command, rest.shift()!, word >> 8, word & 0xff].concat(rest);
    const tune: Step = () => {
      if (profile._leaving) profile._leaving();
      core._tune(bytes, Wait.Tune, Ms.TuneDeadline, () =>
        tuner._readTuned((tuned) => {
          if (tuneOptions.fast) tuned.frequency = kHz;
          if (tuned.frequency !== kHz) {
            throw failure(
              "BUS",
              "The chip reads back another frequency: check its clock and wiring",
            );
          }
          return then(tuned);
        }),
      );
    };
    if (tuner._seeking && core._clocked) {
      core._send(
        [command + Offset.TuneStatus, Argument.CancelSeek | Argument.Acknowledge],
        1,
        tune,
      );
    } else core._sleep(0, tune);
    tuner._seeking = false;
  };

  tuner._arrive = (tuned) => {
    tuner._away = false;
    tuner._receiver.emit("tuned", tuned);
    return tuned;
  };

  tuner._restore = (then) => {
    if (!tuner._frequency) return core._sleep(0, then);
    tuner._visit(tuner._frequency, tuner._tuneOptions!, (tuned) => {
      tuner._arrive(tuned);
      core._sleep(0, then);
    });
  };

  if (IS_MODULE) core._firstMode = core._firstMode || tuner;
  const receiver = (tuner._receiver = {
    _tuner: tuner,
    tune: (kHz, tuneOptions = {}) => {
      let recorded: boolean;
      return core._run({
        _mode: tuner,
        _kind: Kind.Tune,
        _admit: () => {
          // Recorded before the part was known, it must not stay wanted if the part refuses it.
          const wanted = recorded && tuner._frequency === kHz;
          if (wanted) tuner._frequency = 0;
          profile._check(kHz, tuneOptions);
          if (wanted) tuner._frequency = kHz;
        },
        _want: () => {
          recorded = true;
          tuner._frequency = kHz;
          tuner._tuneOptions = tuneOptions;
        },
        _start: () => tuner._visit(kHz, tuneOptions, tuner._arrive),
      });
    },
    signal: () =>
      core._run({
        _mode: tuner,
        _start: () => core._send([command + Offset.SignalStatus, 1], 8, tuner._quality),
      }),
    volume: (level) => setAudio(Property.Volume, level, () => checkRange("volume", level, 0, 63)),
    // One bit for each channel.
    mute: (on) => setAudio(Property.HardMute, on || on === undefined ? 3 : 0),
  } as Receiver);
  if (HAS_SETTINGS) {
    receiver.set = (settings) => _set(tuner, settings);
    receiver.agc = () => _agc(tuner);
  }
  return receiver;
}
