// The optional parts of the chip layer.
import { HAS } from "../switches.inline.js";
import { _clockValues } from "./clock.js";
import type { Chip, Core, Mode } from "./core.js";
import { _usePatch } from "./patch.js";
import { _gpo } from "./properties/index.js";
import type { Patch } from "./types.js";

/** @factory */
export function addOptionalParts(chip: Chip, core: Core): void {
  if (HAS.referenceClock && core._wiring.clock) core._shared = _clockValues(core._wiring.clock);
  if (HAS.propertyChecks) chip.gpo = (pin, level) => _gpo(core, pin, level);
}

/** Makes a mode known to the chip. */
export function addMode(core: Core, mode: Mode, patch?: Patch): void {
  core._usualMode = core._usualMode || mode;
  if (HAS.patch && patch) _usePatch(core, mode, patch);
}
