// What the parts of the firmware share.
import type {
  Channels,
  Chip,
  Driver,
  Emitter,
  Receiver,
  Remains,
  ScanOptions,
  Tuned,
} from "../../src/embedding.js";

export interface Status {
  [field: string]: unknown;
}

/** The object on the REPL. Each band and feature adds its own functions to this interface. */
export interface Radio extends Emitter<{ tuned: Tuned; [name: string]: unknown }> {
  chip: Chip;
  /** The driver of the band in use. */
  driver: Receiver;
  tune(frequency: string | number): Promise<unknown>;
  /** Moves by whole channels, round the ends of the band. */
  step(channels: number): Promise<unknown>;
  band(name: string): Promise<unknown>;
  volume(level: number): Promise<unknown>;
  mute(on?: boolean): Promise<unknown>;
  /** Lists what the band holds, where a band or feature has added a way to. */
  scan(options?: ScanOptions): Promise<{ frequency: number }[]>;
  status(): Status;
  help(): void;
}

/** The driver of one or more bands. It costs RAM, so it is attached when first used. */
export interface Source {
  _attach(chip: Chip, options: object): Driver;
  _makeOptions(): object;
  _attached?(driver: Driver): void;
  _driver?: Driver;
  /** Where a small board drops the driver: whether the next is to have its handlers and properties. */
  _isRemembered?: boolean;
  _remains?: Remains;
}

/** A band, with the channels that the knob steps through. All frequencies are in kHz. */
export interface Band extends Channels {
  name: string;
  _source: Source;
  /** The frequencies that belong to it, which may reach beyond its channels. */
  _lowest: number;
  _highest: number;
  /** What a frequency must be a multiple of. Without it, any will do. */
  _grid?: number;

  // The rest is for bands that differ from a plain receiver.
  /** Another name that `radio.band()` takes. */
  _alias?: string;
  /** Not offered by the knob. */
  _hidden?: boolean;
  /** A frequency within it stays in it, even though another band has that too. */
  _sticky?: boolean;
  /** It is left on for days, so the screen avoids scrolling. */
  _unattended?: boolean;
  /** Channels in a long step. */
  _jump?: number;
  /** Gives a named part of the band, by its name or a frequency. */
  _section?(which: string | number): (Channels & { name: string }) | undefined;
  /** In such a part, the band that it belongs to. They share a memory and the knob's range. */
  _whole?: Band;

  /** The radio starts here: whatever was stored; or only if nothing was. */
  _resumes?: boolean;
  _preferred?: boolean;
  /** Follows the first tune of a radio that has nothing stored, and no frequency in radio.json. */
  _follow?(tuned: Tuned): unknown;

  /** Instead of `receive`. `kHz` is left out when the user named only the band. */
  _go?(band: Band, kHz?: number): Promise<unknown>;
  /** Within `receive`, instead of the driver's `tune`. */
  _tune?(kHz?: number): Promise<unknown>;
  _step?(channels: number): Outcome;
  _mute?(on: boolean): Promise<unknown>;
  /** Called once the radio has gone to another band. */
  _leave?(): void;
}

export interface Destination {
  _band: Band;
  /** Left out, the band's last station. */
  _kHz?: number;
}

/** What a command comes to: a request that it has made, or a place that the radio is to go to. */
export type Outcome = Promise<unknown> | Destination;
