// The gravest alert takes the screen's two large rows, whatever else is open.
import type { ActiveAlert } from "../../../src/embedding.js";
import {
  frequencyCaptions,
  nameCaptions,
  type None,
  statusCaptions,
  urgent,
} from "../../panel/captions.js";
import { panel } from "../../panel/state.js";
import { radio } from "../../radio/radio.js";
import { alarm } from "./alarm.js";
import { earlier, Field, TONE, unheeded } from "./unheeded.js";

const enum Columns {
  Large = 16,
  /** Where a word has to be broken. It suits "Severe Thunder-storm". */
  Broken = 14,
}

/** A warning; else a tone that nobody has seen, or a test of the alarm; else any other alert. */
export function headline(): Partial<ActiveAlert> | None {
  const gravest = radio.alerts()[0];
  if (gravest && (gravest.severity === "warning" || gravest.name === alarm)) return gravest;
  const tone = unheeded[TONE];
  return tone ? { event: TONE, name: tone[Field.Name] } : alarm ? { name: alarm } : gravest;
}

/** The upper half of its name, or the lower. */
function half(isLower: boolean): string | None {
  const shown = headline();
  if (!shown) return shown;
  const name = shown.name!;
  const space = name.lastIndexOf(" ", Columns.Large);
  if (name.length - space > Columns.Large + 1)
    return isLower ? name.substr(Columns.Broken) : name.substr(0, Columns.Broken) + "-";
  return isLower ? name.substr(space + 1) : name.substr(0, space);
}

export function addHeadline(): void {
  panel._isNameTaken = headline;
  statusCaptions.unshift(() => {
    const shown = headline();
    const text =
      shown &&
      (earlier.indexOf(shown.event || "?") < 0 ? "" : "Before restart ") +
        (shown.minutes ? shown.minutes + " min left" : "");
    return text && { _left: text };
  });
  frequencyCaptions.unshift(() => urgent(half(false)));
  nameCaptions.unshift(() => urgent(half(true)));
}
