// Listing the stations of a band.
import { type Step, Wait } from "../../chip/core.js";
import { checkRange } from "../../errors.js";
import type { Tuned } from "../types.js";
import { SCAN_LIMIT, USUAL_SCAN_LIMIT } from "./limits.inline.js";
import { searchFor } from "./linked.js";
import { roaming } from "./seek.js";
import type { ScanOptions, Seeker, Station } from "./types.js";

const enum Ms {
  /** Between two looks for a station's name. */
  Look = 100,
}

/** Within a scan: stays on the station, if `keep` is given, until its name has come, or cannot be expected. */
function awaitName(
  tuner: Seeker,
  keep: false | undefined | ((name: string) => void),
  then: Step,
): void {
  let waitedMs = 0;
  tuner._core._sleep(0, function look() {
    const name = keep && tuner._stationName && tuner._stationName(waitedMs);
    waitedMs += Ms.Look;
    if (name) (keep as (name: string) => void)(name);
    if (name === "") tuner._core._park(Wait.Time, Ms.Look, look);
    else tuner._core._sleep(0, then);
  });
}

// While the scan lasts a station is a text, "rssi snr kHz name", which takes a third of the variables.

function dropWeakest(found: string[]): void {
  const levels = found.map(parseFloat);
  found.splice(levels.indexOf(Math.min.apply(null, levels)), 1);
}

function toStation(text: string): Station {
  const [rssi, snr, kHz, ...name] = text.split(" ");
  const station: Station = { frequency: +kHz, rssi: +rssi, snr: +snr };
  if (name.length) station.ps = name.join(" ");
  return station;
}

/** Within a job: gives the stations, one at a time. */
function listStations(tuner: Seeker, found: string[], stations: Station[]): Station[] | void {
  if (!found.length) return stations;
  stations.push(toStation(found.shift()!));
  tuner._core._sleep(0, () => listStations(tuner, found, stations));
}

export function _scan(tuner: Seeker, options: ScanOptions = {}): Promise<Station[]> {
  const core = tuner._core;
  const limit = options.limit || USUAL_SCAN_LIMIT;
  const job = roaming(
    tuner,
    (band, home) => {
      const { bottom, top } = band;
      const found: string[] = [];
      let dropped = 0;
      let last = 0;
      tuner._away = true;
      tuner._visit(bottom, tuner._tuneOptions!, function note(tuned: Tuned): void {
        const frequency = tuned.frequency;
        const station = tuned.rssi + " " + tuned.snr + " " + frequency;
        const isNew = tuned.valid && frequency > last;
        const done = tuned.bandLimit || frequency <= last || frequency >= top;
        last = frequency;
        if (isNew && found.push(station) > limit) {
          dropWeakest(found);
          dropped++;
        }
        tuner._receiver.emit("progress", {
          frequency,
          percent: done ? 100 : Math.floor((100 * (frequency - bottom)) / (top - bottom)),
          found: found.length,
          dropped,
        });
        const newest = found.length - 1;
        awaitName(
          tuner,
          options.names &&
            isNew &&
            found[newest] === station &&
            ((name) => (found[newest] += " " + name)),
          () =>
            done
              ? tuner._visit(
                  home,
                  tuner._tuneOptions!,
                  (back) => tuner._arrive(back) && listStations(tuner, found, []),
                )
              : searchFor(tuner, band)(tuner, band, frequency, true, false, note),
        );
      });
    },
    () => checkRange("limit", limit, 1, SCAN_LIMIT),
  );
  return core._run(job);
}
