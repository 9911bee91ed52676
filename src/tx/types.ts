// The transmitter's public types, and what its files share.
import type { Core, Kind, Mode, Step, Study, Values } from "../chip/core.js";
import type { Patch } from "../chip/types.js";
import type { Emitter } from "../events.js";
import type { Plan, Region } from "../regions.inline.js";

export interface TxOptions {
  /** Sets the pre-emphasis and the channels of a scan. "us" by default. */
  region?: Region;
  /** Takes audio from DIN, DFS and DCLK. The chip then needs an RCLK instead of a crystal. */
  digital?: boolean;
  /** How many groups can wait to be sent once: 1 (the default) to 17. Text gets the rest. */
  fifo?: number;
  /** A patch to load at each power-up. */
  patch?: Patch;
}

export interface CarrierSettings {
  /** 76000 to 108000 kHz in steps of 50. Giving it sets `onAir`. */
  frequency?: number;
  /** False takes the carrier off the air, and keeps its frequency and power for later. */
  onAir?: boolean;
  /** 88 (the default) to 120 dBµV, or 0 for no carrier. */
  power?: number;
  /** The antenna capacitor in steps of 0.25 pF, up to 191. The default, 0, is automatic. */
  antenna?: number;
}

export interface AudioSettings {
  mute?: boolean | "left" | "right";
  stereo?: boolean;
  /** µs, or 0 for none. */
  emphasis?: 0 | 50 | 75;
  /** The source's peak in mV. The attenuator and the headroom follow from it. */
  lineLevel?: number;
  /** The most that audio may take, in Hz. It never gets more than pilot and RDS leave of 75 kHz. */
  deviation?: number;
  /** Hz */
  pilotDeviation?: number;
  /** Hz */
  rdsDeviation?: number;
  /** A test tone in Hz, or 0. Stereo and RDS pause while it sounds. */
  tone?: number;
  /** A preset fills in the next four. */
  compressor?: boolean | "minimal" | "aggressive";
  /** -40 to 0 dBFS. */
  threshold?: number;
  /** 0 to 20 dB. Gain plus threshold may not pass 0. */
  gain?: number;
  /** 0.5 to 5 ms. */
  attack?: number;
  /** ms */
  release?: 100 | 200 | 350 | 525 | 1000;
  limiter?: boolean;
  /** 0.25 to 102 ms. */
  limiterRelease?: number;
  /** Silence is input below `silenceLevel` (dBFS) for `silenceMs`. */
  silenceLevel?: number;
  silenceMs?: number;
  /** Sound is input above `soundLevel` (dBFS) for `soundMs`. */
  soundLevel?: number;
  soundMs?: number;
  /** The carrier drops after silence and returns with sound. */
  dropOnSilence?: boolean;
  /** Digital input: 32000 to 48000 Hz. Set 0 before DCLK stops. */
  sampleRate?: number;
  /** "dsp" has the first bit on the second clock after the DFS pulse, "dsp-early" on the first. */
  format?: "default" | "i2s" | "left-justified" | "dsp" | "dsp-early";
  bits?: 8 | 16 | 20 | 24;
  monoInput?: boolean;
  fallingEdge?: boolean;
}

/** Blocks B, C and D. */
export type RawGroup = [number, number, number];

/** Text is UTF-8. `rt`, `title` and `artist` go together: giving any replaces all three. */
export interface RdsFields {
  /** Whether RDS is sent. Giving any other field sets it. */
  rds?: boolean;
  pi?: number;
  /** North American, in place of `pi`. */
  callsign?: string;
  pty?: number;
  tp?: boolean;
  ta?: boolean;
  /** False for speech. */
  music?: boolean;
  /** One alternative frequency in kHz, or 0. */
  af?: number;
  /** A text to split at word breaks into up to 12 names, or a list of names. */
  ps?: string | string[];
  /** How often each name is sent before the next. */
  psRepeat?: number;
  /** The share of all groups that carry the name, in percent. */
  psShare?: 0 | 12.5 | 25 | 50 | 75 | 87.5 | 100;
  /** Up to 64 characters. Left out, it is "artist - title". */
  rt?: string;
  title?: string;
  artist?: string;
  /** Whether the time goes out each minute, once the board's clock is set. True by default. */
  clock?: boolean;
  /** Minutes that local time is ahead of UTC. By default the board's time zone. */
  utcOffset?: number;
  /** Groups to repeat along with the text. */
  groups?: RawGroup[];
}

export type TxSettings = CarrierSettings & AudioSettings & RdsFields;

export interface Carrier {
  /** kHz */
  frequency: number;
  /** dBµV; 0 while there is no carrier. */
  power: number;
  /** The antenna capacitor in steps of 0.25 pF. */
  antenna: number;
  /** The last noise that was measured, in dBµV. */
  noise: number;
}

export interface Levels {
  /** The input in dBFS. */
  level: number;
  /** Whether the input was too loud at any time since the last call. */
  overmodulation: boolean;
  /** Whether the chip has met silence, or sound, as the settings define them. */
  silence?: boolean;
  sound?: boolean;
}

export interface Channel {
  frequency: number;
  /** dBµV */
  noise: number;
  /** The noise here and on two channels each side, weighted 4, 2 and 1. Lower is better. */
  score: number;
}

/** In blocks, of which a group takes three. */
export interface Buffers {
  free: number;
  used: number;
  fifoFree: number;
  fifoUsed: number;
}

export interface TxEvents {
  /** The frequency or the power has changed. */
  tuned: Carrier;
  /** With `dropOnSilence`: true as the carrier drops, false as it returns. */
  silence: boolean;
  /** The FIFO has emptied. */
  drain: void;
  progress: { frequency: number; percent: number };
}

export interface Transmitter extends Emitter<TxEvents> {
  /** Goes on the air here. */
  tune(kHz: number): Promise<Carrier>;
  /** Before the first tune this is only noted, and resolves with nothing. */
  power(dBuV: number, antenna?: number): Promise<Carrier | undefined>;
  /** Takes all of the settings, or none. */
  set(settings: TxSettings): Promise<Carrier | undefined>;
  rds(fields: RdsFields): Promise<Carrier | undefined>;
  levels(): Promise<Levels>;
  /** The carrier pauses for the measurement. */
  measure(kHz: number): Promise<Carrier>;
  /** The quietest channels, best first; 5 by default. The carrier pauses, and a tune cancels. */
  scan(options?: { limit?: number }): Promise<Channel[]>;
  /** Sends one group once, through the FIFO. Rejects with BUSY while that is full. */
  group(b: number, c: number, d: number): Promise<Buffers>;
  buffers(): Promise<Buffers>;
  /** @internal */
  _tuner: Station;
}

/** Settings that have been checked, with their text in the RDS character set. */
export interface Programme {
  _settings: TxSettings;
  /** The Trait bits that the latest change needs. */
  _needs?: number;
  _names: string;
  _text?: string;
  /** Title and artist. */
  _item?: [string, string];
  /** The raw groups, six bytes each. */
  _groups?: string;
  /** How much of the circular buffer all this takes, where it might not fit. */
  _blocks?: number;
}

/** An optional part of the transmitter. linked.ts lists them. */
export interface TxPart {
  _install?(station: Station, options: TxOptions): void;
  /** Adds to `_wanted` at the first power-up, when the chip has said what it is. */
  _firstBoot?(station: Station): void;
  /** Works out what follows from a change whose values have passed their rules. Gives `then`, or work that leads to it. */
  _complete?(next: Programme, given: TxSettings, then: Study): Study;
  /** Adds the properties that the settings ask for. */
  _properties?(values: Values, settings: Required<TxSettings>, station: Station): void;
}

/** Within a job: starts whatever the chip still lacks, with `again` to follow. Says whether it did. */
export type CatchUp = (again: Step) => boolean;

export interface Station extends Mode {
  _core: Core;
  _driver: Transmitter;
  _plan: Plan;
  _parts: TxPart[];
  /** What is wanted. It is replaced at each change, never altered. */
  _programme: Programme;
  /** The frequency that the chip was last sent; 0 before a tune and after a measurement. */
  _frequency: number;
  /** The chip's last word on its carrier. */
  _carrier?: Carrier;
  /** Each is called when the chip takes up a programme, or has powered up. */
  _reviews: (() => void)[];
  /** Whether the carrier is held off for silence, or for a scan. */
  _silent?: boolean;
  _scanning?: boolean;
  /** Within a job: makes the chip do what is wanted. */
  _restore(then: Step): void;
  /** Within a job: sends a command that ends with STC, and reads its outcome. */
  _operate(bytes: number[], then: (carrier: Carrier) => unknown): void;
  /** Queues a job that follows `_restore`. */
  _request<Result>(step: () => unknown, admit?: () => void, kind?: Kind): Promise<Result>;

  // With RDS.
  _load?: CatchUp;
  /** What the chip's RDS buffers hold. */
  _loaded?: Programme;
  /** The blocks of the circular buffer, once the chip has said. */
  _room?: number;
  /** Groups in the FIFO. */
  _fifo?: number;
  /** The groups that tag the text, given its A/B flag and the blocks that are taken. */
  _tags?(programme: Programme, flag: number, blocks: number): string;
  /** Within a job: has one group sent once. */
  _sendOnce?(group: string): void;
}
