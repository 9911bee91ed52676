// The gravest alert takes the screen's two large rows, whatever else is open.
import { CONFIG } from "../../config.inline.js";
import { frequencyCaptions, nameCaptions, statusCaptions, urgent } from "../../panel/captions.js";
import { radio } from "../../radio/radio.js";
import { alarm } from "./alarm.js";
import { earlier, TONE, unheeded } from "./unheeded.js";

const enum Columns {
  Large = 16,
  /** Where a word has to be broken. It suits "Severe Thunder-storm". */
  Broken = 14,
}

/** The name of a warning; else of a tone that nobody has seen, or a test of the alarm; else of any other alert. */
export function headline(): string {
  const gravest = CONFIG.same && radio.alerts()[0];
  const untimed = unheeded.warnings[TONE] ? TONE : alarm;
  return gravest && (gravest.severity === "warning" || !untimed) ? gravest.name : untimed;
}

/** The upper half of a name, or the lower. */
function half(name: string, isLower: boolean): string {
  const space = name.lastIndexOf(" ", Columns.Large);
  if (CONFIG.same && name.length - space > Columns.Large + 1)
    return isLower ? name.substr(Columns.Broken) : name.substr(0, Columns.Broken) + "-";
  return isLower ? name.substr(space + 1) : name.substr(0, space);
}

export function addHeadline(): void {
  statusCaptions.unshift(() => {
    const name = headline();
    const gravest = CONFIG.same && radio.alerts()[0];
    const text =
      (earlier[name] ? "Before restart " : "") +
      (gravest && gravest.name === name ? gravest.minutes + " min left" : "");
    return text && { _left: text };
  });
  frequencyCaptions.unshift(() => {
    const name = headline();
    return name && urgent(half(name, false));
  });
  nameCaptions.unshift(() => {
    const name = headline();
    return name && urgent(half(name, true));
  });
}
