// The warnings that have sounded, and that nobody has answered with a touch. They are what the
// reminders are for, and what sounds again after a power cut.
import { loadRecord, saveRecord } from "../../radio/store.js";

export const UNHEEDED_RECORD = "si47xx.due";

/** Part of the stored format. A lower rank is graver. */
type Warning = [name: string, minutes: number, rank: number];

export const enum Field {
  Name,
  Minutes,
  Rank,
}

/** What a bare tone goes by, since it has no event code. */
export const TONE = "tone";

export const enum Checks {
  InMinute = 6,
  /** Half an hour. Only so often are the stored minutes brought up to date, to spare Storage. */
  BetweenSaves = 180,
}

/** By event code. A tone stays after its time, to be shown. */
export let unheeded = loadRecord<Record<string, Warning>>(UNHEEDED_RECORD) || {};

/** By event code, how long each has left. One from before a restart starts from its stored minutes. */
let checksLeft: Record<string, number> = {};

/** The events of those that came before the restart. */
export let earlier = Object.keys(unheeded).join();

function save(): void {
  void saveRecord(UNHEEDED_RECORD, unheeded);
}

export function noteWarning(event: string, warning: Warning): void {
  const checks = warning[Field.Minutes] * Checks.InMinute;
  earlier = earlier.replace(event, "");
  if (checksLeft[event] > checks) return;
  checksLeft[event] = checks;
  unheeded[event] = warning;
  save();
}

/** Says whether there was any. */
export function heed(): boolean {
  if (!Object.keys(unheeded)[0]) return false;
  unheeded = {};
  checksLeft = {};
  save();
  return true;
}

/** The name of the gravest that has time left. */
export function gravestUnheeded(): string | undefined {
  let gravest: Warning | undefined;
  for (const event in unheeded) {
    const warning = unheeded[event];
    if (warning[Field.Minutes] && !(gravest && gravest[Field.Rank] < warning[Field.Rank]))
      gravest = warning;
  }
  return gravest && gravest[Field.Name];
}

/** Call it at each check. */
export function ageUnheeded(): void {
  Object.keys(unheeded).forEach((event) => {
    const warning = unheeded[event];
    const left = (checksLeft[event] || warning[Field.Minutes] * Checks.InMinute) - 1;
    if (left < 0 || (checksLeft[event] = left) % Checks.BetweenSaves) return;
    if (!(warning[Field.Minutes] = left / Checks.InMinute) && event !== TONE)
      delete unheeded[event];
    save();
  });
}
