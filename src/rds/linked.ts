// The optional parts of the add-on Si47xxRDSData.
import { HAS } from "../switches.inline.js";
import { reportCallSign } from "./callsign.js";
import { frequencyReader } from "./frequencies.js";
import { attachOpenData } from "./open-data.js";
import type { FlagsReader, Station } from "./types.js";

export function optionalFrequencyReader(station: Station): FlagsReader | undefined {
  return HAS.alternativeFrequencies ? frequencyReader(station) : undefined;
}

export function attachOptionalData(station: Station): void {
  if (HAS.textTags) attachOpenData(station);
  if (HAS.callSigns && station._rbds) station._later(reportCallSign, 0, station);
}
