// For the boards with few variables: keeps one broadcast receiver's driver at a time.
import { bands } from "../radio/bands.js";
import { band } from "../radio/dial.js";
import { radio } from "../radio/radio.js";

export function addThrift(): void {
  radio.on("band", () =>
    bands.forEach(({ _source: source }) => {
      if (source !== band._source && !source._isKept && !band._source._fitsBeside) delete source._driver;
    }),
  );
}
