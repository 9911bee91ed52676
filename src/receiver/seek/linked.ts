// The ways of searching that a bundle carries.
import { HAS } from "../../switches.inline.js";
import { searchByChip } from "./by-chip.js";
import { needsSteps, searchBySteps } from "./by-steps.js";
import type { Channels, Search, Seeker } from "./types.js";

/** @inline */
export function searchFor(tuner: Seeker, band: Channels): Search {
  return HAS.softwareSeek && needsSteps(tuner, band) ? searchBySteps : searchByChip;
}
