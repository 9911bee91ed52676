// Seeking the next station, and giving that up.
import { type Job, Kind } from "../../chip/core.js";
import { checkRange } from "../../errors.js";
import { FmKHz } from "../../limits.js";
import type { Tuned } from "../types.js";
import { searchFor } from "./linked.js";
import type { Channels, Seeker, SeekOptions } from "./types.js";

/** A job that moves within the band of the wanted frequency, which it gets as `home`. */
export function roaming(
  tuner: Seeker,
  start: (band: Channels, home: number) => void,
  check?: () => void,
): Job {
  return {
    _mode: tuner,
    _kind: Kind.Tune,
    _admit: () => {
      if (check) check();
      tuner._check(tuner._channels(tuner._frequency).bottom, {});
    },
    _start: () => {
      const band = tuner._channels(tuner._frequency);
      tuner._tuneOptions = tuner._tuneOptions || {};
      start(band, (tuner._frequency = tuner._frequency || band.bottom));
    },
  };
}

export function _seek(tuner: Seeker, direction?: boolean, options?: SeekOptions): Promise<Tuned> {
  const job = roaming(tuner, (band, home) => {
    const { bottom, top, step } = band;
    const up = direction === undefined || !!direction;
    const channel = (E.clip(home, bottom, top) - bottom) / step;
    const from = bottom + step * (up ? Math.floor(channel) : Math.ceil(channel));
    const go = (): void =>
      searchFor(tuner, band)(tuner, band, from, up, !options || options.wrap !== false, (tuned) => {
        // Unless a newer tune is waiting.
        if (tuner._frequency === home) tuner._frequency = tuned.frequency;
        return tuner._arrive(tuned);
      });
    // The chip steps from where it is, which must be a channel of the band.
    if (tuner._core._clocked && !tuner._seeking && from === tuner._at) tuner._core._sleep(0, go);
    else tuner._visit(from, tuner._tuneOptions!, () => tuner._core._sleep(0, go));
    tuner._away = true;
  });
  return tuner._core._run(job);
}

export function _cancel(tuner: Seeker): Promise<Tuned | undefined> {
  const job = roaming(tuner, (_band, home) =>
    tuner._visit(home, tuner._tuneOptions!, tuner._arrive),
  );
  job._study = () => {
    // Another mode has the chip, so this one has nothing running.
    if (tuner._core._wantedMode !== tuner) {
      job._start = job._mode = undefined;
      job._resolve!();
    }
    return undefined;
  };
  return tuner._core._run(job);
}

/** Checks a band that the user gave for FM. */
export function _checkBand([bottom, top, step]: [number, number, number]): Channels {
  checkRange("band bottom (kHz)", bottom, FmKHz.Lowest, FmKHz.Highest, FmKHz.Grid);
  checkRange("band top (kHz)", top, bottom + FmKHz.Grid, FmKHz.Highest, FmKHz.Grid);
  checkRange("band step (kHz)", step, FmKHz.Grid, 1000, FmKHz.Grid);
  return { bottom, top, step };
}
