import type { Core } from "../chip/core.js";
import { hasTrait } from "../chip/properties/traits.js";
import { PROPERTY_NAMES } from "./names.inline.js";

/**
 * Calls `visit` for each property of the running component in turn, until it gives true. `initial`
 * is the default on this part, or undefined if the part lacks the property.
 */
export function eachProperty(
  core: Core,
  visit: (name: string, id: number, initial?: number) => boolean | void,
): void {
  let name = "";
  PROPERTY_NAMES[core._active!._component].split("|").some((record) => {
    const parts = record.split(",");
    const number = (at: number): number => parseInt(parts[at] || "0", 36);
    name = name.substr(0, parseInt(record[0], 36)) + parts[0].substr(1);
    const initial = number(hasTrait(core._traits, number(4)) ? 3 : 5);
    return visit(name, number(1), hasTrait(core._traits, number(2)) ? initial : undefined);
  });
}
