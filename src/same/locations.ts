// Stage 4: is the message for this listener? A location is PSSCCC: part of a county, state, county.
// Marine areas and zones take the places of state and county, and follow the same rules.
//
// - 000000 is the nation, and CCC 000 a whole state, in a message and for a listener alike.
// - P 0 is the whole county, again on either side.
// - A listener with no county hears everything, and a list whose end was lost could name anyone.

import type { Slice } from "../slices.js";
import { Place, type Header } from "./header.js";
import { couldBe } from "./vote.js";

/** The locations that concern a listener in `counties`, six characters each; `?` is any digit. */
export function listenFor(counties: string[]): string {
  let wanted = counties.length ? "?00000" : "??????";
  counties.forEach((county) => {
    const state = county.substr(1, 2);
    if (!+state) wanted += "??????";
    else if (!+county.substr(3)) wanted += "?" + state + "???";
    else wanted += (+county[0] ? county + "0" : "?") + county.substr(1);
    if (wanted.lastIndexOf("?" + state + "000") < 0) wanted += "?" + state + "000";
  });
  return wanted;
}

/** Adds `locations` to the header's alert, and says whether any could be `wanted`. */
export function match(header: Header, wanted: string): Slice<boolean> {
  const locations: string[] = (header._alert.locations = []);
  let isMatch = header._isCut;
  let at = 0;
  return () => {
    const start = Place.Locations + locations.length * Place.Stride;
    isMatch = isMatch || couldBe(header, start, wanted.substr(at, 6));
    at += 6;
    if (!isMatch && at < wanted.length) return;
    at = 0;
    if (locations.push(header._text.substr(start, 6)) === header._locationCount) return isMatch;
  };
}
