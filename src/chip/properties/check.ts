// Checks a property or command against the part, and a value against the property.
import { failure } from "../../errors.js";
import type { Core, Mode } from "../core.js";
import { Component, Property } from "../protocol.js";
import { Trait } from "../traits.js";
import { AM_RULES, FM_RULES, TX_RULES, WB_RULES } from "./rules.inline.js";
import { hasTrait } from "./traits.js";

/** More than any part has, so that `_need` refuses it by the part's name. */
export const enum Impossible {
  Traits = -1,
}

/** Whether the chip's oscillator runs a crystal, which takes the DCLK pin, GPO3. */
export function usesCrystal(core: Core): boolean {
  return !core._wiring.clock && !(core._traits & Trait.Automotive);
}

export function _refuseCrystal(core: Core): void {
  if (usesCrystal(core)) throw failure("UNSUPPORTED", "A crystal rules out digital audio");
}

function findRule(component: Component, id: number): string[] | undefined {
  const rules = [FM_RULES, AM_RULES, TX_RULES, WB_RULES][component];
  const key = "#" + id.toString(36) + ":";
  const at = rules.indexOf(key);
  return at < 0
    ? undefined
    : rules.substring(at + key.length, rules.indexOf("#", at + 1)).split("/");
}

/**
 * Throws UNSUPPORTED, calling the thing `what`, if the part lacks this property, command or value,
 * and RANGE if no part takes the value. Gives the word to send, a negative value fitted to its field.
 */
export function _checkProperty(
  core: Core,
  mode: Mode,
  what: string,
  id: number,
  value?: number,
): number | undefined {
  const rule = findRule(mode._component, id);
  // A patch may bring properties and commands of its own.
  if (!rule && mode._boot) return value;
  if (!rule || !hasTrait(core._traits, parseInt(rule.shift() || "0", 36))) {
    core._need(Impossible.Traits, what + " in " + ["FM", "AM", "TX", "WB"][mode._component]);
  }
  if (value === undefined) return value;

  // Bits of the fields: all of them, those within a span, and those within one that the part has.
  let defined = 0;
  let valid = 0;
  let supported = 0;
  let word = value;
  const allowed = rule!.map((span) => {
    const [max, min, bits, trait, step] = (span + ",,,,")
      .split(",")
      .map((digits) => parseInt(digits || "0", 36));
    const mask = bits || 0xffff;
    let field = word & mask;
    if (min < 0 && word < 0 && word >= min) word = field;
    if (min < 0 && field) field -= mask + 1;
    defined |= mask;
    if (field >= min && field <= max && !(field % (step || 1))) {
      valid |= mask;
      if (hasTrait(core._traits, trait)) supported |= mask;
    }
    return (
      (min < max ? min + " to " + max : max) +
      (step ? " in steps of " + step : "") +
      (bits ? " in bits 0x" + bits.toString(16) : "")
    );
  });
  if (word & ~defined || valid !== defined) {
    throw failure("RANGE", what + " takes " + allowed.join(", ") + "; not " + value);
  }
  if (supported !== defined) core._need(Impossible.Traits, "such value for " + what);
  return word;
}

/** The same for a property that is set by number, with nothing known of what it is for. */
export function checkRaw(
  core: Core,
  mode: Mode,
  what: string,
  id: number,
  value?: number,
): number | undefined {
  const word = _checkProperty(core, mode, what, id, value);
  if (word && (id === Property.DigitalInputRate || id === Property.DigitalOutputRate))
    _refuseCrystal(core);
  return word;
}
