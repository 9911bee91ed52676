// Where the radio goes at power-up: its stored station, else the configured one, else its first band.
import type { Tuned } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { bands, findBand } from "./bands.js";
import { band } from "./dial.js";
import { ignore, radio } from "./radio.js";
import { settings } from "./settings.js";

function start(): void {
  const ready = (): void => radio.emit("ready");
  const last = bands.find((one) => one._resumes) || findBand(settings.band, true);
  let tuned = last && radio.band(last.name);
  // The settings may come from another part's firmware, with a band where this part cannot tune.
  if (!band) {
    const { name, _follow: settle = ignore } = bands.find((one) => one._preferred) || bands[0];
    if (tuned) tuned.catch(ignore);
    tuned = CONFIG.frequency
      ? radio.tune(CONFIG.frequency)
      : (radio.band(name) as Promise<Tuned>).then(settle);
  }
  tuned!.then(ready, ready);
}

/** Starts once this script has ended, so that a program appended to it hears the first event. */
export function startLater(): void {
  setTimeout(start, 0);
}
