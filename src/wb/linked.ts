// The optional part of the weather-band receiver.
import { Trait } from "../chip/traits.js";
import type { Tuner } from "../receiver/types.js";
import { HAS } from "../switches.inline.js";
import { addSame, type SameOptions, type SameReceiver } from "./same.js";

/** Gives nothing on a part that is known to have no SAME. */
export function addOptionalSame(tuner: Tuner, options: SameOptions): SameReceiver | undefined {
  return HAS.same && (!tuner._core._traits || tuner._core._traits & Trait.Same)
    ? addSame(tuner, options)
    : undefined;
}
