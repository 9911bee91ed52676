// What every receiver offers, and what the files of the receivers share.
import type { Core, Mode, Values } from "../chip/core.js";
import type { Patch } from "../chip/types.js";
import type { Emitter } from "../events.js";
import type { Region } from "../regions.inline.js";
import type { Agc, Settings, SignalChange } from "./settings-types.js";

/** FM, AM and WB number their commands alike, from 0x20, 0x40 and 0x50. */
export const enum Offset {
  Tune = 0,
  Seek = 1,
  TuneStatus = 2,
  SignalStatus = 3,
  AgcStatus = 7,
  AgcOverride = 8,
}

/** ARG1 of TUNE_STATUS. */
export const enum TuneStatus {
  Acknowledge = 0x01,
  CancelSeek = 0x02,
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
  /** The whole tune command. */
  _tuneCommand(kHz: number, options: TuneOptions): number[];
  /** Adds the mode's own fields from TUNE_STATUS, or from RSQ_STATUS if `quality`. */
  _describe(result: Tuned & Quality, reply: Uint8Array, quality?: boolean): void;
  /** Called as the chip leaves a frequency. */
  _leaving?(): void;
  /** Settings of its own, which come before the component's. See settings.inline.ts. */
  _settingsTable?: string;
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
  /** The fields of a reply to TUNE_STATUS, or to RSQ_STATUS if `quality`. */
  _resultOf(kHz: number, reply: Uint8Array, flags: number, quality?: boolean): Tuned;
  /** Emits `tuned`. */
  _arrive(tuned: Tuned): Tuned;
  /** The fields of a reply to RSQ_STATUS. */
  _quality(reply: Uint8Array): Quality;
}
