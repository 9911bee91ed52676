// The jobs that the transmitter's parts share.
import type { Kind, Study } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { failure } from "../errors.js";
import { studyChange } from "./change.js";
import type { Carrier, Programme, Station, TxSettings } from "./types.js";

/** Throws if the part, or its RDS buffer, is known to be too little for a programme. */
function checkFit(station: Station, programme: Programme): void {
  station._core._need(programme._needs! & Trait.Rds, "RDS");
  station._core._need(
    station._opmode ? Trait.PastA10 : programme._needs! & Trait.PastA10,
    "limiter or digital input",
  );
  if (programme._blocks! > station._room!) {
    throw failure("RANGE", "The text needs " + programme._blocks + " blocks of " + station._room);
  }
}

/**
 * The `_study` of a job that changes settings. `then` gets the programme that they come to.
 * @factory
 */
export function studySettings(
  station: Station,
  settings: TxSettings,
  then: (programme: Programme) => void,
): Study {
  // As they are at the call.
  const change = settings && typeof settings === "object" ? Object.assign({}, settings) : settings;
  return () =>
    studyChange(station._programme, change, station._parts, (programme) => () => {
      checkFit(station, programme);
      return void then(programme);
    });
}

/** Records settings as wanted, and brings the chip into line. With `kind`, as a tune. */
export function change(station: Station, settings: TxSettings, kind?: Kind): Promise<Carrier> {
  let programme: Programme;
  return station._core._run({
    _mode: station,
    _kind: kind,
    _study: studySettings(station, settings, (next) => (programme = next)),
    _admit: () => checkFit(station, programme),
    _want: () => {
      station._programme = programme;
      // A tune goes to the chip even if it is already there, which tunes the antenna afresh.
      if (kind && station._frequency) station._frequency = -1;
    },
    _start: () => {
      // A tune has cancelled any scan.
      if (kind) station._scanning = false;
      station._restore(() => {
        checkFit(station, programme);
        return station._carrier;
      });
    },
  });
}

/** Runs a job of the driver's own, which must never take the chip from another mode. */
export function inBackground(station: Station, step: () => unknown, done?: () => void): void {
  const core = station._core;
  const finish = (): unknown => done && done();
  station
    ._request(step, () => {
      if (core._active !== station || core._wantedMode !== station) {
        throw failure("UNSUPPORTED", "Not transmitting");
      }
    })
    .then(finish, finish);
}
