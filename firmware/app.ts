// What the parts of the firmware share.
import type { Chip } from "../src/chip/chip.js";
import type { Emitter } from "../src/events.js";
import type { Quality, Receiver, Tuned } from "../src/modes/receiver.js";
import type { ScanOptions, Station } from "../src/modes/seek.js";

/** Bottom, top and step in kHz, and the name. */
export type Band = [bottom: number, top: number, step: number, name: string];

export interface Status {
  [field: string]: unknown;
}

/** The object on the REPL. Parts of the firmware add their own functions to this interface. */
export interface Radio extends Emitter<{ tuned: Tuned; [name: string]: unknown }> {
  chip: Chip;
  /** The driver of the band in use. */
  driver: Receiver;
  tune(frequency: string | number): Promise<unknown>;
  /** Moves by whole channels, round the ends of the band. */
  step(channels: number): Promise<unknown>;
  seek(up?: boolean): Promise<Tuned>;
  scan(options?: ScanOptions): Promise<Station[]>;
  cancel(): Promise<unknown>;
  band(name: string): Promise<unknown>;
  volume(level: number): Promise<void>;
  mute(on?: boolean): Promise<void>;
  status(): Status;
  help(): void;
  /** Prints each finding, and resolves with whether each check passed. */
  doctor(): Promise<{ [check: string]: boolean }>;
}

/** Stored as it stands, so these names are part of the stored format. */
export interface Settings {
  band?: string;
  /** By band: the last frequency in kHz, and the volume. */
  bands: { [name: string]: [number, number] };
}

export interface App {
  _radio: Radio;
  _settings: Settings;
  /** Stores the settings once the controls have rested. */
  _save(): void;
  _band: Band;
  /** The latest frequency asked for or arrived at, in kHz. */
  _frequency: number;
  _volume: number;
  _muted?: boolean;
  /** The latest reading of the signal on this frequency. */
  _signal?: Quality;
  /**
   * By band name, for the bands that are more than a plain receiver: what to do instead of tuning.
   * `kHz` is left out when the user named only the band.
   */
  _special: { [name: string]: (kHz?: number) => Promise<unknown> };
  /** Each adds its fields to `radio.status()`. */
  _reporters: ((status: Status) => void)[];
}

/** For a promise that nobody waits on. Faults are reported by event. */
export function ignore(): void {}

/** Runs a request so that it fails as the driver's do: by rejecting, never by throwing. */
export function attempt<Result>(request: () => Promise<Result>): Promise<Result> {
  try {
    return request();
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Makes the radio emit every event of `source` too. */
export function passOn<Source extends Emitter<object>>(source: Source, radio: Radio): Source {
  const emit = source.emit;
  source.emit = (name, value) => {
    emit.call(source, name, value);
    radio.emit(name, value);
  };
  return source;
}
