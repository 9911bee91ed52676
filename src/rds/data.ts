// The add-on Si47xxRDSData: programme type and flags, alternative frequencies, clock time, RT+ and
// call signs.

import { attachBasic } from "./basic.js";
import { attachOptionalData, optionalFrequencyReader } from "./linked.js";
import { Errors, GroupType, type GroupHandler, type Station } from "./types.js";

const enum Clock {
  /** 1970-01-01 as a modified Julian day. */
  Epoch = 40587,
  /** In half hours. No place on Earth is this far from UTC. */
  TooFar = 30,
}

/** `utc` is in minutes since 1970, and `offset` in half hours. */
function reportTime(station: Station, utc: number, offset: number): void {
  const format = (minutes: number): string => new Date(minutes * 60000).toISOString();
  station._announce(
    "ct",
    format(utc + 30 * offset).substr(0, 19) +
      (offset < 0 ? "-" : "+") +
      format(30 * Math.abs(offset)).substr(11, 5),
  );
}

/**
 * Group 4A. A corrected time counts only if it is the last one again, or the minute after.
 * @factory
 */
function clockTime(station: Station): GroupHandler {
  let previous = 0;
  return (b, c, d, errors) => {
    const day = (((b & 3) << 15) | (c >> 1)) - Clock.Epoch;
    const hour = ((c & 1) << 4) | (d >> 12);
    const minute = (d >> 6) & 63;
    const offset = d & 31;
    if (errors & (errors >> 1) & 5 || day < 1 || hour > 23 || minute > 59 || offset >= Clock.TooFar)
      return;
    const utc = day * 1440 + hour * 60 + minute;
    const step = utc * 64 + (d & 63) - previous;
    previous += step;
    if (errors & Errors.BCD && step && step !== 64) return;
    station._later(reportTime, 0, station, utc, d & 32 ? -offset : offset);
  };
}

export function attach(station: Station): void {
  attachBasic(station, optionalFrequencyReader(station));
  station._handlers[GroupType.Clock] = clockTime(station);
  attachOptionalData(station);
}
