// Dividing an external RCLK down to REFCLK, AN332 properties 0x0201 and 0x0202.
import { checkRange, failure } from "../errors.js";
import type { Values } from "./core.js";
import { Property } from "./protocol.js";

const enum Hz {
  Lowest = 31130,
  /** Short wave wants REFCLK no higher than this. */
  Nominal = 32768,
  Highest = 34406,
  FastestClock = 40000000,
}

/** The prescaler and REFCLK for this RCLK, in Hz. Throws RANGE where no prescaler fits. */
export function _clockValues(clock: number): Values {
  checkRange("clock (Hz)", clock, Hz.Lowest, Hz.FastestClock);
  const first = Math.ceil(clock / Hz.Nominal);
  let prescale = clock / first < Hz.Lowest ? first - 1 : first;
  // REFCLK is given in whole Hz, so a division without a remainder tunes truest.
  for (let other = prescale; clock % prescale && clock / other >= Hz.Lowest; other++) {
    if (!(clock % other)) prescale = other;
  }
  if (clock / prescale > Hz.Highest) {
    throw failure("RANGE", "No prescaler divides a clock of " + clock + " Hz to 31130-34406 Hz");
  }
  const values: Values = {};
  values[Property.ReferenceFrequency] = Math.round(clock / prescale);
  values[Property.ReferencePrescale] = prescale;
  return values;
}
