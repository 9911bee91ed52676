// What has sounded as a warning, and nobody has answered with a touch. It is what the reminders are
// for, and what sounds again after a power cut.
import { later, Place } from "../../radio/chores.js";
import { loadRecord, saveRecord } from "../../radio/store.js";

export const UNHEEDED_RECORD = "si47xx.due";

export const enum Checks {
  InMinute = 6,
  /** Half an hour. Only so often are the stored minutes brought up to date, to spare Storage. */
  BetweenSaves = 180,
}

/** A tone does not say how long its warning lasts. */
const enum Minutes {
  OfTone = 30,
}

export const TONE = "Weather Alert Tone";

/** A lower rank is graver. A bare tone has none of these. */
type Details = [event: string, minutes: number, rank: number];

export const enum Field {
  Event,
  Minutes,
  Rank,
}

/** Stored as it stands, so these names are part of the stored format. */
interface Unheeded {
  /** Until the last of them expires. */
  minutes: number;
  /** By name. A tone stays after its time, to be shown. */
  warnings: Record<string, Details>;
}

export const unheeded = loadRecord<Unheeded>(UNHEEDED_RECORD) || { minutes: 0, warnings: {} };
export let checksLeft = unheeded.minutes * Checks.InMinute;
/** Those that came before the restart, and have not come again. */
export const earlier = Object.assign({}, unheeded.warnings);

/** It runs deep, so most callers leave it for later. */
export function saveUnheeded(): void {
  unheeded.minutes = Math.ceil(checksLeft / Checks.InMinute);
  void saveRecord(UNHEEDED_RECORD, unheeded);
}

export function noteWarning(name: string, details?: Details): void {
  const minutes = details ? details[Field.Minutes] : Minutes.OfTone;
  // Any that a power cut kept from being taken out must not come back with this one's time.
  if (!checksLeft) unheeded.warnings = {};
  checksLeft = Math.max(checksLeft, minutes * Checks.InMinute);
  unheeded.warnings[name] = details || ([] as never);
  delete earlier[name];
  later(saveUnheeded, Place.First);
}

/** Says whether there was any. */
export function heed(): boolean {
  if (!checksLeft && !unheeded.warnings[TONE]) return false;
  unheeded.warnings = {};
  checksLeft = 0;
  later(saveUnheeded);
  return true;
}

/** Call it at each check. */
export function ageUnheeded(): void {
  if (checksLeft && !(--checksLeft % Checks.BetweenSaves)) saveUnheeded();
}
