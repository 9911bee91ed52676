// Stage 5: alerts are kept until they expire, so that a repeat is known for one.
//
// - A relay changes only the sender (47 CFR 11.31), so the event, times and locations decide.
// - Where the event or the issue time is lost, the message counts as new: better twice than never.
// - A lost digit of a location passes for the one that is kept, but not the other way round.
// - A clock may shorten an alert's life, but never keeps one from being raised. It is read once,
//   on arrival, so setting it later changes nothing.

import type { Slice } from "../slices.js";
import { type Header, Place } from "./header.js";
import type { Alert, Severity } from "./types.js";

/** Short private names save a variable each. */
export interface Kept {
  _name: string;
  _severity: Severity;
  _minutes: number;
  _rank: number;
  /** The event code, then the header from the locations to the issue time, if that is known. */
  _key: string;
}

const enum Limit {
  Kept = 8,
}

const enum Minutes {
  /** Long enough to know the repeats of a message whose purge time is 0000. */
  ShortestLife = 5,
  /** At least, where a digit of the purge time is lost. */
  LostPurgeTime = 60,
}

/** Seconds from 1970 to 2020. A board's clock starts in 1970 or 2000 until it is set. */
const enum Clock {
  Set = 1577836800,
}

/** Minutes that the alert has left at `now`, in seconds since 1970. `time` is TTTT as it was read. */
function lifeOf(alert: Alert, time: string, now: number): number {
  // A lost digit is the highest that is in common use there.
  const digit = (at: number): number => +(time[at] === "?" ? "0630" : time)[at];
  const purge = Math.max(
    digit(0) * 600 + digit(1) * 60 + digit(2) * 10 + digit(3),
    alert.purge === undefined ? Minutes.LostPurgeTime : 0,
  );
  const issued = alert.issued;
  const minuteOfYear =
    (+issued.substr(0, 3) - 1) * 1440 + +issued.substr(3, 2) * 60 + +issued.substr(5);
  let age = 0;
  if (now > Clock.Set) {
    // The header has no year; around New Year, the day number tells which is meant.
    const year = new Date((now - minuteOfYear * 60) * 1000 + 864e7).getFullYear();
    const newYear = (year - 1970) * 365 + ((year - 1969) >> 2);
    age = Math.floor(now / 60) - newYear * 1440 - minuteOfYear;
  }
  // A message just heard is not from the future and has not expired: then the clock is wrong.
  return Math.max(Minutes.ShortestLife, age > 0 && age < purge ? purge - age : purge);
}

function isRepeat(key: string, earlier: string): boolean {
  if (key.length !== earlier.length) return false;
  for (let at; (at = key.indexOf("?", 3)) >= 0 && earlier[at] !== "?";)
    key = key.substr(0, at) + earlier[at] + key.substr(at + 1);
  return key === earlier;
}

/** Adds the alert to `kept`, gravest first, unless it is there. Gives its entry if it was new, or else false. */
export function keep(kept: Kept[], header: Header, now: number): Slice<Kept | false> {
  const { _alert: alert, _rank: rank } = header;
  const end = Place.Locations + header._locationCount * Place.Stride;
  const time = header._text.substr(end, 4);
  const key = alert.event + header._text.substring(Place.Locations, end + 4) + alert.issued;
  let left = /\?/.test(alert.event + time + alert.issued) ? 0 : kept.length;
  return () => {
    if (left) {
      const other = kept[--left];
      return other && other._rank <= rank && isRepeat(key, other._key) ? false : undefined;
    }
    const entry = {
      _name: alert.name,
      _severity: alert.severity,
      _minutes: lifeOf(alert, time, now),
      _rank: rank,
      _key: key,
    };
    const at = kept.filter((other) => other._rank < rank).length;
    // It takes the place of one from before a restart, of which only the event is known.
    kept.splice(at, +(kept[at] ? kept[at]._key === alert.event : 0), entry);
    kept.splice(Limit.Kept, 1);
    return entry;
  };
}
