// Stage 3: the event code gets its name and severity.
//
// - Unless there are several bursts, all confident of its letters, every known event is weighed against all bursts.
//   The one that fits best gives the code and the name. If several fit alike, none does.
// - The severity is that of the gravest event that fits nearly as well.
// - The third letter of an unknown code gives its severity, and one without meaning is a warning.
import type { Slice } from "../slices.js";
import { EVENTS, NAMES } from "./events.inline.js";
import { Place, type Header } from "./header.js";
import { Code, costOf, leastCostOf } from "./likelihood.js";
import type { Severity } from "./types.js";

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

/** In the bits of likelihood.ts. The first three are how seldom an event is sent, beside the commonest warnings. */
const enum Cost {
  OtherWarning = 2,
  NoWarning = 3,
  UnknownEvent = 16,
  /** A graver event within this of the best lends its severity. */
  Graver = 5,
  /** With another warning within this of the best, the event is not sure. */
  Rival = 8,
  /** More than any event can come to. */
  None = 999,
}

const enum Letter {
  A = 65,
  Z = 90,
}

/** A function of its own, so that the table is in RAM for no longer than this call. */
function nameAt(offset: number): string {
  return NAMES.substr(offset, Entry.LongestName)
    .split("/")[0]
    .split("+")
    .join(" ")
    .replace("0", "/");
}

/** Adds `name` and `severity` to the header's alert, and `_rank` and `_isSure` to the header. */
export function classify(header: Header): Slice<Header> {
  const alert = header._alert;
  const heard = alert.event;
  const isInDoubt =
    header._doubts[0] >> Place.Event || !header._bursts[1] || heard.indexOf("?") >= 0;
  let events = EVENTS;
  let best = isInDoubt ? -1 : events.indexOf(heard);
  /** The next to weigh. Below 0 are the three letters of the unknown event. */
  let at = isInDoubt ? -3 : events.length;
  let least: number = Cost.UnknownEvent;
  let isTied = false;
  /** The least cost at each level of severity, and the second least of a warning. */
  const levels: number[] = [];
  let secondWarning: number = Cost.None;

  function detailsAt(place: number): number {
    return parseInt(events.substr(place + 3, 3), 36);
  }

  function weigh(): undefined {
    const level = detailsAt(at) & 7;
    const code = events.substr(at, 3);
    const before = level in levels ? levels[level] : Cost.None;
    let cost = level ? Cost.NoWarning : /TOR|SVR|FFW/.test(code) ? 0 : Cost.OtherWarning;
    for (let letter = 3; letter--;)
      cost += costOf(header, Place.Event + letter, code.charCodeAt(letter));
    if (!level) secondWarning = Math.min(secondWarning, Math.max(cost, before));
    levels[level] = Math.min(cost, before);
    if (cost <= least && !(isTied = cost === least)) {
      least = cost;
      best = at;
    }
    at += Entry.Length;
  }

  function conclude(): Header {
    const words = ["Warning", "Emergency", "Watch", "Statement", "Test", ""];
    const isKnown = best >= 0 && !isTied;
    const details = best < 0 ? Math.max(0, "WEAST".indexOf(heard[2])) : detailsAt(best);
    const stem = isKnown ? nameAt(details >> 3) : "Unrecognized ";
    let level = 0;
    while (level < (details & 7) && !(levels[level] <= least + Cost.Graver)) level++;
    if (isKnown) alert.event = events.substr(best, 3);
    events = "";
    alert.name = stem.slice(-1) === " " ? stem + words[isKnown ? details & 7 : level] : stem;
    alert.severity = words[level].toLowerCase() as Severity;
    alert.damaged = alert.damaged || alert.event !== heard;
    header._rank = level * Rank.Level + (isKnown ? best : Rank.Unknown);
    header._isSure = !(
      (isKnown && !(details & 7) ? secondWarning : levels[0]) <=
      least + Cost.Rival
    );
    return header;
  }

  return () => {
    if (at >= 0) return events[at] ? weigh() : conclude();
    const place = Place.Event + 3 + at++;
    const far = costOf(header, place, Code.Far);
    least += leastCostOf(header, place, Letter.A, Letter.Z, far);
  };
}
