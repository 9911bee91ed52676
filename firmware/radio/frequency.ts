import { AmKHz, failure } from "../../src/embedding.js";

/** In kHz, from 101100, 101.1, "101,1 MHz", "1010k" and the like. */
export function parseFrequency(frequency: string | number): number {
  const text = ("" + frequency).toLowerCase().replace(",", ".").trim();
  const digits = /[^0-9.]/.exec(text + " ")!.index;
  const value = +text.substr(0, digits);
  const unit = ["", "k", "khz", "m", "mhz"].indexOf(text.substr(digits).trim());
  if (!value || unit < 0) {
    throw failure(
      "RANGE",
      'Give a frequency such as "101.1 MHz" or "1010 kHz", not ' + JSON.stringify(frequency),
    );
  }
  // No band is below 149 kHz. Weather channels, such as 162.55, lie among the whole numbers of long wave.
  const megahertz = unit > 2 || (!unit && (value < AmKHz.Lowest || (value < 163 && value % 1)));
  return megahertz ? Math.round(value * 1e6) / 1000 : value;
}
