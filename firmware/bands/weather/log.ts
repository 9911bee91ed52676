// What the weather radio remembers across a power cut. It stays in flash, and costs no RAM at rest.
import { later } from "../../radio/chores.js";
import { loadRecord, saveRecord } from "../../radio/store.js";

const RECORD = "si47xx.wx";

const enum Limit {
  Alerts = 5,
}

/** Stored as it stands, so these names are part of the stored format. */
export interface PastAlert {
  event: string;
  name: string;
  issued: string;
  damaged: boolean;
}

interface Log {
  /** Whole days of listening since the last test. */
  days: number;
  /** Newest first. */
  alerts: PastAlert[];
}

export function readLog(): Log {
  return loadRecord<Log>(RECORD) || { days: 0, alerts: [] };
}

/** Adds an alert, sets the days, or both. A failure is an event, and never stops the radio. */
export function record(past: PastAlert | undefined, days: number | undefined): void {
  // Later, once the alarm sounds and the whole alert has left RAM.
  later(() => {
    const log = readLog();
    if (past) log.alerts = [past].concat(log.alerts).slice(0, Limit.Alerts);
    if (days !== undefined) log.days = days;
    void saveRecord(RECORD, log);
  });
}
