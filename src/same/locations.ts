// Stage 4: is the message for this listener? A location is PSSCCC: part of a county, state, county.
// Marine areas and zones take the places of state and county, and follow the same rules.
//
// - 000000 is the nation, and CCC 000 a whole state, in a message and for a listener alike.
// - P 0 is the whole county, again on either side.
// - A listener with no county hears everything, and a list whose end was lost could name anyone.
// - A location counts if the bursts make it nearly as likely as the digits that fit them best.

import type { Slice } from "../slices.js";
import { Place, type Header } from "./header.js";
import { costOf, leastCostOf } from "./likelihood.js";

/** In the bits of likelihood.ts. */
const enum Cost {
  /** One wrong bit that a burst is confident of, and one that it doubts. */
  Likely = 12,
}

const enum Limit {
  Counties = 31,
}

const enum Digit {
  Zero = 48,
  Nine = 57,
}

export function areCounties(counties: string[]): boolean {
  return (
    Array.isArray(counties) &&
    counties.length <= Limit.Counties &&
    !/\D/.test(counties.join("")) &&
    counties.every((county) => typeof county === "string" && county.length === 6)
  );
}

/** Adds to the locations that concern a listener, which are six characters each. `?` is any digit. */
export function withCounty(wanted: string, county: string): string {
  const state = county.substr(1, 2);
  if (!+state) wanted += "??????";
  else if (!+county.substr(3)) wanted += "?" + state + "???";
  else wanted += (+county[0] ? county + "0" : "?") + county.substr(1);
  return wanted.lastIndexOf("?" + state + "000") < 0 ? wanted + "?" + state + "000" : wanted;
}

/** Adds `locations` to the header's alert, and says whether any is likely enough to be `wanted`. */
export function match(header: Header, wanted: string): Slice<boolean> {
  const alert = header._alert;
  const locations: string[] = (alert.locations = []);
  /** The least excess of any location so far: how much less likely its digits are than the likeliest. */
  let least = header._isCut ? 0 : Infinity;
  /** The wanted location in hand, its digits that are left, and their excess so far. */
  let at = 0;
  let left = 6;
  let excess = 0;
  return () => {
    const start = Place.Locations + locations.length * Place.Stride;
    const before = excess;
    // From the end, where codes differ most. A digit that has to be weighed is a slice's work.
    while (least && left && excess === before) {
      const place = start + --left;
      const digit = wanted[at + left];
      const shown = header._text[place];
      if (digit === "?" || digit === shown) continue;
      // A digit that several bursts are all confident of is no other.
      if (
        shown !== "?" &&
        header._bursts[1] &&
        !((header._doubts[place >> 3] >> (place & 7)) & 1)
      ) {
        excess = Infinity;
      } else {
        const cost = costOf(header, place, digit.charCodeAt(0));
        excess += cost - leastCostOf(header, place, Digit.Zero, Digit.Nine, cost);
      }
    }
    if (least && left && excess <= Cost.Likely) return;
    least = Math.min(least, excess);
    left = 6;
    excess = 0;
    if (least && wanted[(at += 6)]) return;
    at = 0;
    if (locations.push(header._text.substr(start, 6)) < header._locationCount) return;
    if (least && least <= Cost.Likely) alert.damaged = true;
    return least <= Cost.Likely;
  };
}
