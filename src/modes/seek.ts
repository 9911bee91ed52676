// Module Si47xxSeek: seek, scan and cancel, for the receivers whose chip can seek: FM and AM.
import { Kind, Wait } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { checkRange, failure } from "../errors.js";
import { HAS_RDS, HAS_SOFTWARE_SEEK, SCAN_LIMIT } from "../features.inline.js";
import { Offset, type Receiver, type Tuned, type Tuner } from "./receiver.js";
import { awaitName } from "./scan-names.js";

const enum Argument {
  Wrap = 0x04,
  Up = 0x08,
}

const enum Limit {
  DefaultStations = 50,
}

/** The channels that a seek covers: bottom, top and step in kHz. */
export type Band = [bottom: number, top: number, step: number, ...unknown[]];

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
  _band(kHz?: number): Band;
  /** The ID of SEEK_BAND_BOTTOM; top and spacing follow it. */
  _bandProperty: number;
  /** The longest that the chip spends on a channel. */
  _channelMs: number;
}

export interface Seeker extends Tuner, SeekProfile {
  /** The band that the chip's seek properties describe. */
  _bandSent?: string;
}

/** Within a job: goes from the channel that the chip is on to the next valid one. */
function search(
  tuner: Seeker,
  band: Band,
  from: number,
  up: boolean,
  wrap: boolean,
  then: (tuned: Tuned) => unknown,
): void {
  const core = tuner._core;
  const [bottom, top, step] = band;
  // In FM the chip steps only by 50, 100 or 200 kHz, between multiples of 50.
  if (
    HAS_SOFTWARE_SEEK &&
    tuner._unit > 1 &&
    (200 % step || step % 50 || bottom % 50 || top % 50)
  ) {
    const last = top - ((top - bottom) % step);
    let kHz = from;
    const stepOn = (): void => {
      kHz += up ? step : -step;
      if (kHz > last || kHz < bottom) kHz = up === wrap ? bottom : last;
      tuner._visit(kHz, {}, (tuned) => {
        if (kHz === (wrap ? from : up ? last : bottom)) tuned.bandLimit = true;
        if (tuned.valid || tuned.bandLimit) return then(tuned);
        return core._park(Wait.Time, 0, stepOn);
      });
    };
    return stepOn();
  }

  const id = tuner._bandProperty;
  const unit = tuner._unit;
  const antenna = tuner._arguments(from, tuner._tuneOptions!).slice(1);
  // AM's seek takes a capacitor from component 2.1 on.
  const takesAntenna = core._traits & (Trait.FastTune | Trait.ShortWave);
  const bytes = [tuner._command + Offset.Seek, (up ? Argument.Up : 0) | (wrap ? Argument.Wrap : 0)];
  core._write(
    tuner._bandSent === "" + band
      ? {}
      : { [id]: bottom / unit, [id + 1]: top / unit, [id + 2]: step / unit },
    () => {
      tuner._bandSent = "" + band;
      tuner._seeking = true;
      if (tuner._leaving) tuner._leaving();
      // AM's seek takes its two bytes of antenna capacitor; FM's has no place for its one.
      core._tune(
        antenna.length > 1 ? bytes.concat(0, 0, takesAntenna ? antenna : [0, 0]) : bytes,
        Wait.Seek,
        ((top - bottom) / step + 9) * tuner._channelMs,
        () =>
          tuner._readTuned((tuned) => {
            if (tuned.frequency < bottom || tuned.frequency > top) {
              throw failure("BUS", "The seek left the band: check the wiring");
            }
            return then(tuned);
          }),
      );
    },
  );
}

function run<Result>(
  tuner: Seeker,
  start: (band: Band, home: number) => void,
  check?: () => void,
): Promise<Result> {
  return tuner._core._run({
    _mode: tuner,
    _kind: Kind.Tune,
    _admit: () => {
      if (check) check();
      tuner._check(tuner._band(tuner._frequency)[0], {});
    },
    _start: () => {
      const band = tuner._band(tuner._frequency);
      tuner._tuneOptions = tuner._tuneOptions || {};
      start(band, (tuner._frequency = tuner._frequency || band[0]));
    },
  });
}

export function _seek(tuner: Seeker, direction?: boolean, options?: SeekOptions): Promise<Tuned> {
  return run(tuner, (band, home) => {
    const [bottom, top, step] = band;
    const up = direction === undefined || !!direction;
    const channel = (E.clip(home, bottom, top) - bottom) / step;
    const from = bottom + step * (up ? Math.floor(channel) : Math.ceil(channel));
    const go = (): void =>
      search(tuner, band, from, up, !options || options.wrap !== false, (tuned) => {
        // Unless a newer tune is waiting.
        if (tuner._frequency === home) tuner._frequency = tuned.frequency;
        return tuner._arrive(tuned);
      });
    // The chip steps from where it is, which must be a channel of the band.
    if (tuner._core._clocked && !tuner._seeking && from === tuner._at) go();
    else tuner._visit(from, tuner._tuneOptions!, go);
    tuner._away = true;
  });
}

export function _scan(tuner: Seeker, options: ScanOptions = {}): Promise<Station[]> {
  const limit =
    options.limit || (SCAN_LIMIT < Limit.DefaultStations ? SCAN_LIMIT : Limit.DefaultStations);
  return run(
    tuner,
    (band, home) => {
      const [bottom, top] = band;
      const stations: Station[] = [];
      let dropped = 0;
      let last = 0;
      function note(tuned: Tuned): void {
        const frequency = tuned.frequency;
        const station = { frequency, rssi: tuned.rssi, snr: tuned.snr };
        const isNew = tuned.valid && frequency > last;
        const done = tuned.bandLimit || frequency <= last || frequency >= top;
        last = frequency;
        if (isNew && stations.push(station) > limit) {
          const weakest = stations.reduce((worst, other) =>
            other.rssi < worst.rssi ? other : worst,
          );
          stations.splice(stations.indexOf(weakest), 1);
          dropped++;
        }
        tuner._receiver.emit("progress", {
          frequency,
          percent: done ? 100 : Math.floor((100 * (frequency - bottom)) / (top - bottom)),
          found: stations.length,
          dropped,
        });
        const goOn = (): void =>
          done
            ? tuner._visit(home, tuner._tuneOptions!, (back) => tuner._arrive(back) && stations)
            : search(tuner, band, frequency, true, false, note);
        if (HAS_RDS && isNew && options.names) awaitName(tuner, station, goOn);
        else goOn();
      }
      tuner._away = true;
      tuner._visit(bottom, tuner._tuneOptions!, note);
    },
    () => checkRange("limit", limit, 1, SCAN_LIMIT),
  );
}

export function _cancel(tuner: Seeker): Promise<Tuned | undefined> {
  const core = tuner._core;
  // Another mode has the chip, so this one has nothing running.
  if (core._wantedMode !== tuner) return Promise.resolve(undefined);
  return run(tuner, (_band, home) => tuner._visit(home, tuner._tuneOptions!, tuner._arrive));
}

/** Checks a band that the user gave for FM. */
export function _checkBand(band: Band): Band {
  checkRange("band bottom (kHz)", band[0], 64000, 108000, 10);
  checkRange("band top (kHz)", band[1], band[0] + 10, 108000, 10);
  checkRange("band step (kHz)", band[2], 10, 1000, 10);
  return band;
}
