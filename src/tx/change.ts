// Checks a change of the transmitter's settings, a slice at a time. Nothing here touches the chip.
import type { Study } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { checkRange, failure } from "../errors.js";
import { Needs, SETTING_RULES, UNKNOWN_SETTING } from "./rules.inline.js";
import type { Programme, TxPart, TxSettings } from "./types.js";

const enum Limit {
  RuleLength = 70,
}

/**
 * Throws unless the value keeps the setting's rule. Gives what the setting needs of the part.
 * @apart
 */
function checkSetting(name: string, value: unknown): Needs {
  const rules = SETTING_RULES;
  const at = rules.indexOf(";" + name + "[") + 1;
  if (!at) throw failure(UNKNOWN_SETTING, "No setting " + name);
  if (value === undefined) return Needs.Nothing;
  const rest = rules.substr(at + name.length, Limit.RuleLength) + ";";
  const rule = JSON.parse(rest.substr(0, rest.indexOf(";"))) as number[];
  const choices = (rule.length < 2 ? [false, true] : rule[1]) as unknown as unknown[];
  if (rule[3] === 0) {
    if (typeof value !== "number" || !(value >= rule[1] && value <= rule[2])) {
      throw failure("RANGE", name + " must be " + rule[1] + " to " + rule[2]);
    }
  } else if (rule.length > 2) {
    if (value !== 0 || !rule[4]) checkRange(name, value, rule[1], rule[2], rule[3]);
  } else if (choices && choices[choices.indexOf(value)] !== value) {
    throw failure("RANGE", name + " must be one of " + choices.join(", "));
  }
  return rule[0];
}

/**
 * Works out the programme that results from a change, which `then` gets. Throws RANGE, and leaves
 * `old` as it was.
 * @factory
 */
export function studyChange(
  old: Programme,
  change: TxSettings,
  parts: TxPart[],
  then: (next: Programme) => Study | undefined,
): Study {
  if (typeof change !== "object" || !change) throw failure("RANGE", "Give settings as an object");
  const names = Object.keys(change) as "power"[];
  const settings = Object.assign({}, old._settings);
  const given: TxSettings = {};
  const next = Object.assign({}, old, { _settings: settings, _needs: 0 });
  const unheard = names.length ? parts.slice() : [];
  return function study(): Study | undefined {
    const name = names.shift();
    if (name !== undefined) {
      const needs = checkSetting(name, change[name]);
      if (change[name] !== undefined) given[name] = change[name];
      if (needs === Needs.Rds) settings.rds = true;
      if (needs) next._needs |= needs === Needs.Rds ? Trait.Rds : Trait.PastA10;
      if (given.frequency) settings.onAir = true;
      if (!names.length) Object.assign(settings, given);
      return study;
    }
    const part = unheard.shift();
    if (part) return part._complete ? part._complete(next, given, study) : study;
    if (settings.onAir && !settings.frequency) throw failure("RANGE", "Choose a frequency first");
    return then(next);
  };
}

/** The same at one go, for a change that is known to be small. */
export function changeProgramme(old: Programme, change: TxSettings, parts: TxPart[]): Programme {
  let study: Study | undefined = studyChange(old, change, parts, (next) => void (old = next));
  while (study) study = study();
  return old;
}
