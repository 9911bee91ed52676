// Where the radio goes at power-up: its stored station, else the configured one, else its first band.
import type { Tuned } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { bands, driverOf, findBand } from "./bands.js";
import { band } from "./dial.js";
import { ignore, radio } from "./radio.js";
import { settings } from "./settings.js";
import type { Band } from "./types.js";

function usualBand(): Band {
  return (
    (CONFIG.frequency && findBand(CONFIG.frequency)) ||
    bands.find((one) => one._preferred) ||
    bands[0]
  );
}

/** `isStored` says that the radio was last in this band. */
function start({ name }: Band, isStored: boolean): void {
  const ready = (): void => radio.emit("ready");
  let tuned = isStored && radio.band(name);
  // The settings may come from another part's firmware, with a band where this part cannot tune.
  if (!band) {
    const usual = usualBand();
    if (tuned) tuned.catch(ignore);
    tuned = CONFIG.frequency
      ? radio.tune(CONFIG.frequency)
      : (radio.band(usual.name) as Promise<Tuned>).then(usual._follow || ignore);
  }
  (tuned as Promise<unknown>).then(ready, ready);
}

/** Starts once this script has ended, so that a program appended to it hears the first event. */
export function startLater(): void {
  const stored = bands.find((one) => one._resumes) || findBand(settings.band, true);
  const first = stored || usualBand();
  // Attaching takes a turn's worth of time, which loading can spare.
  driverOf(first._source);
  setTimeout(start, 0, first, !!stored);
}
