// For the boards with few variables: keeps one receiver's driver at a time.
import { inherit, remainsOf } from "../../src/embedding.js";
import { bands, driverHooks } from "../radio/bands.js";
import { band } from "../radio/dial.js";
import { radio } from "../radio/radio.js";
import type { Band } from "../radio/types.js";

function review({ _source: source }: Band): void {
  const driver = source._driver;
  if (!driver) return;
  if (source !== band._source) {
    if (source._isRemembered) source._remains = remainsOf(driver);
    delete source._driver;
  } else if (source._isRemembered && source._remains) {
    inherit(driver, source._remains);
    source._remains = undefined;
  }
}

export function addThrift(): void {
  radio.on("band", () => bands.forEach(review));
  // Two drivers at once leave no room for garbage.
  driverHooks._beforeAttach = process.memory;
}
