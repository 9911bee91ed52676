// Stage 5: alerts are kept until they expire, so that a repeat is known for one.
//
// - A relay changes only the sender (47 CFR 11.31), so the event, times and locations decide.
// - Where the event or the issue time is lost, the message counts as new: better twice than never.
// - A clock may shorten an alert's life, but never keeps one from being raised. It is read once,
//   on arrival, so setting it later changes nothing.

import type { Header } from "./header.js";
import type { Alert, Severity } from "./types.js";

/** Short private names save a variable each. */
export interface Kept {
  _name: string;
  _severity: Severity;
  _minutes: number;
  _rank: number;
  /** Starts with the event code. */
  _key: string;
  _hash: number;
}

const enum Limit {
  Kept = 8,
}

const enum Minutes {
  /** Long enough to know the repeats of a message whose purge time is 0000. */
  ShortestLife = 5,
  LostPurgeTime = 60,
}

/** Seconds from 1970 to 2020. A board's clock starts in 1970 or 2000 until it is set. */
const enum Clock {
  Set = 1577836800,
}

/** Minutes that the alert has left at `now`, in seconds since 1970. */
function lifeOf(alert: Alert, now: number): number {
  const purge = alert.purge === undefined ? Minutes.LostPurgeTime : alert.purge;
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

/** Adds the alert to `kept`, gravest first, unless it is there. Says whether it was new. */
export function keep(kept: Kept[], header: Header, rank: number, now: number): boolean {
  const alert = header._alert;
  const key = alert.event + alert.issued + alert.purge;
  const hash = header._hash;
  const isRepeat =
    key.indexOf("?") < 0 &&
    // A NaN on either side passes: the same event, issued in the same minute, has been raised.
    kept.some((other) => other._key === key && other._rank <= rank && !(other._hash - hash));
  if (isRepeat) return false;
  kept.splice(kept.filter((other) => other._rank < rank).length, 0, {
    _name: alert.name,
    _severity: alert.severity,
    _minutes: lifeOf(alert, now),
    _rank: rank,
    _key: key,
    _hash: hash,
  });
  kept.splice(Limit.Kept, 1);
  return true;
}
