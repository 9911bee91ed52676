// Stage 3: the event code gets its name and severity.
//
// - A code in doubt takes the severity of the gravest event that it could be, but not its name.
// - The third letter of an unknown code gives its severity, and one without meaning is a warning.

import type { Slice } from "../slices.js";
import { EVENTS, NAMES } from "./events.inline.js";
import { Place, type Header } from "./header.js";
import type { Severity } from "./types.js";
import { couldBe } from "./vote.js";

const enum Entry {
  Length = 6,
  LongestName = 48,
}

/** A rank is a severity's level × `Level`, plus the event's place in the table. Low is grave. */
export const enum Rank {
  Level = 1000,
  Unknown = 999,
  /** From here on: transmitter control. */
  Control = 5000,
}

/** A function of its own, so that the table is in RAM for no longer than this call. */
function nameAt(offset: number): string {
  return NAMES.substr(offset, Entry.LongestName).split(";")[0];
}

/** Adds `name` and `severity` to the header's alert, and gives its rank. */
export function classify(header: Header): Slice<number> {
  const alert = header._alert;
  const event = alert.event;
  const isInDoubt = header._firstDoubt < Place.Locations || event.indexOf("?") >= 0;
  let events = EVENTS;
  const own = events.indexOf(event);
  let at = isInDoubt ? 0 : own;

  function detailsAt(place: number): number {
    return parseInt(events.substr(place + 3, 3), 36);
  }

  return () => {
    const candidate = at < 0 ? "" : events.substr(at, 3);
    if (candidate && !couldBe(header, Place.Event, candidate)) {
      at += Entry.Length;
      return;
    }
    const letterLevel = Math.max(0, "WEAST".indexOf(event[2]));
    const level = candidate ? detailsAt(at) & 7 : letterLevel;
    const details = own < 0 ? level : detailsAt(own);
    const words = ["Warning", "Emergency", "Watch", "Statement", "Test", ""];
    events = "";
    const stem = own < 0 ? "Unrecognized " : nameAt(details >> 3);
    alert.name = stem.slice(-1) === " " ? stem + words[details & 7] : stem;
    alert.severity = words[level].toLowerCase() as Severity;
    return level * Rank.Level + (candidate ? at : Rank.Unknown);
  };
}
