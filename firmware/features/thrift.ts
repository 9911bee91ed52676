// For the boards with few variables: keeps one receiver's driver at a time.
import type { Fm } from "../../src/embedding.js";
import { bands, room } from "../radio/bands.js";
import { band } from "../radio/dial.js";
import { radio } from "../radio/radio.js";

export function addThrift(): void {
  // The chip holds on to a driver until it has changed mode, but that need not hold its station.
  room._make = () => {
    const rds = radio.driver && (radio.driver as Fm).rds;
    if (rds && rds.reset) rds.reset();
    for (const { _source: source } of bands) if (source._driver && source._isNeeded) return true;
    return false;
  };
  radio.on("band", () =>
    bands.forEach(({ _source: source }) => {
      if (source !== band._source && !source._isNeeded) delete source._driver;
    }),
  );
}
