// What a new alert sets off.
import type { Alert, Kept } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { later } from "../../radio/chores.js";
import { startAlarm } from "./alarm.js";
import { noteAlert } from "./log.js";
import { noteWarning, TONE } from "./unheeded.js";

/** A tone says nothing of how grave its warning is, or how long it lasts. */
const enum Tone {
  Minutes = 30,
  Rank = 999,
}

/** With SAME, `_alarmFor` gives the name of the alarm that an alert is to sound, if any. */
export const alertHooks: { _alarmFor?(alert: Alert, isSure?: boolean): string | false } = {};

export function takeAlert(alert: Alert, kept?: Kept, isSure?: boolean): void {
  const { event, name, issued, damaged } = alert;
  const isWarning = alert.severity === "warning";
  const sounding = alertHooks._alarmFor ? alertHooks._alarmFor(alert, isSure) : name;
  if (sounding) {
    startAlarm(sounding, isWarning, event === "EAN");
    if (isWarning)
      noteWarning(event || TONE, kept ? [name, kept._minutes, kept._rank] : [name, Tone.Minutes, Tone.Rank]);
  }
  // An alert for the county shows that all works. Without SAME, the tone has to do.
  later(noteAlert, 0, { event, name, issued, damaged }, isWarning, !CONFIG.same || !!kept);
}
