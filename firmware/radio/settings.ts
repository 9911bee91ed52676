// The last station and volume of each band. Flash wears, and a Storage that has filled with old
// copies has to be compacted, so writes are rationed.
import { isRunning, restart, type Timer } from "../../src/embedding.js";
import { loadRecord, saveRecord, saveText } from "./store.js";

const RECORD = "si47xx";

const enum Seconds {
  /** So that a browse of the band is one write. */
  Rest = 10,
  /** In the long run, the least time from one write to the next. */
  Ration = 300,
  /** Unused rations are kept for this long. */
  Credit = 3600,
}

/** Stored as it stands, so these names are part of the stored format. */
export interface Settings {
  band?: string;
  /** By band: the last frequency in kHz, and the volume. */
  bands: { [name: string]: [kHz: number, volume: number] };
}

export const settings: Settings = loadRecord<Settings>(RECORD) || { bands: {} };

const timer: Timer = {};
/** When the next ration comes, by getTime(). Every use is clipped, since that clock can be set. */
let due = -Infinity;

function save(): void {
  const now = getTime();
  due = E.clip(due, now - Seconds.Credit, now + Seconds.Ration);
  // A timer may fire a little early.
  if (due > now + 1) restart(timer, (due - now) * 1000, save);
  else void saveRecord(RECORD, settings).then((wrote) => wrote && (due += Seconds.Ration));
}

/** Stores the settings once the controls have rested. */
export function saveSettingsLater(): void {
  restart(timer, Seconds.Rest * 1000, save);
}

/** Stores them at once, whatever the ration. */
export function saveSettings(): Promise<unknown> {
  return saveText(RECORD, JSON.stringify(settings));
}

/** @inline */
export function areSettingsUnsaved(): boolean {
  return isRunning(timer);
}
