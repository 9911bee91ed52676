// What the receivers that can seek offer: FM and AM.
import type { Receiver, Tuned, Tuner } from "../types.js";

/** The channels that a seek covers, in kHz. */
export interface Channels {
  bottom: number;
  top: number;
  step: number;
}

export interface Station {
  frequency: number;
  rssi: number;
  snr: number;
  /** FM, when the scan was asked for names and one came. */
  ps?: string;
}

export interface SeekOptions {
  wrap?: boolean;
}

export interface ScanOptions {
  /** The most stations to list, 50 by default. Past it the weakest are dropped. */
  limit?: number;
  /** FM: wait on each station for its RDS name. */
  names?: boolean;
}

export interface Progress {
  frequency: number;
  /** 0 to 100. */
  percent: number;
  found: number;
  /** Stations left out because of the limit. */
  dropped: number;
}

export interface SeekingReceiver<Events = object> extends Receiver<
  Events & { progress: Progress }
> {
  /** Upwards unless `up` is false, and round the band's end unless `wrap` is false. */
  seek(up?: boolean, options?: SeekOptions): Promise<Tuned>;
  /** Lists the band's stations by frequency, then returns to where it was. */
  scan(options?: ScanOptions): Promise<Station[]>;
  /** Stops a seek or scan, and returns to where it began. */
  cancel(): Promise<Tuned | undefined>;
}

export interface SeekProfile {
  /** The band that holds this frequency, or the usual one without. */
  _channels(kHz?: number): Channels;
  /** The ID of SEEK_BAND_BOTTOM; top and spacing follow it. */
  _bandProperty: number;
  /** The longest that the chip spends on a channel. */
  _channelMs: number;
  /** The name of the station, "" while one may still come after `waitedMs`, or else nothing. */
  _stationName?(waitedMs: number): string | undefined;
}

export interface Seeker extends Tuner, SeekProfile {
  /** The band that the chip's seek properties describe. */
  _bandSent?: string;
}

/** Within a job: goes from the channel `from`, which the chip is on, to the next valid one. */
export type Search = (
  tuner: Seeker,
  band: Channels,
  from: number,
  up: boolean,
  wrap: boolean,
  then: (tuned: Tuned) => unknown,
) => void;
