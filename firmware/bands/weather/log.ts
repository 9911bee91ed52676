// The history, and the time since the last test. They stay in flash, and cost no RAM at rest.
import type { Alert } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { loadRecord, saveRecord } from "../../radio/store.js";

const RECORD = "si47xx.wx";

const enum Limit {
  Alerts = 5,
}

const enum Checks {
  Day = 8640,
}

const enum Days {
  /** The test is weekly, and is put off while severe weather threatens. */
  WithoutTest = 10,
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

/** Checks since the last test. */
let untested = readLog().days * Checks.Day;

/** The place of the oldest that is no warning, or else -1. It holds no severities, so this goes by names. */
function leastNeeded({ alerts }: Log): number {
  let at: number = Limit.Alerts;
  while (at-- && /Warning|Tone|y Message|Immediate/.test(alerts[at].name));
  return at;
}

/** A failure to save is an event. */
export function noteAlert({ event, name, issued, damaged }: Alert, isTest: boolean): void {
  const log = readLog();
  if (log.alerts[Limit.Alerts - 1]) log.alerts.splice(CONFIG.same ? leastNeeded(log) : -1, 1);
  log.alerts.unshift({ event, name, issued, damaged });
  if (isTest) log.days = untested = 0;
  void saveRecord(RECORD, log);
}

/** Call it at each check. */
export function countCheck(): void {
  const days = ++untested / Checks.Day;
  if (days <= Days.WithoutTest && !(days % 1))
    void saveRecord(RECORD, Object.assign(readLog(), { days }));
}

/** @inline */
export function isUntested(): boolean {
  return untested >= Days.WithoutTest * Checks.Day;
}
