// Keeps the radio on a channel that is on the air, and says when it cannot protect.
//
// Time is counted in checks, so setting the board's clock changes nothing.
import type { Quality, Wb } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { band, frequency, noteSignal } from "../../radio/dial.js";
import { ignore, radio } from "../../radio/radio.js";
import { alarm, warn } from "./alarm.js";
import { weatherBand } from "./band.js";
import { readLog, record } from "./log.js";

const enum Ms {
  Check = 10000,
}

const enum Checks {
  /** A minute without a signal is a loss. */
  Loss = 6,
  /** A search leaves the radio deaf for 2 s, so it comes every 2 minutes during a loss... */
  Search = 12,
  /** ...and every 10 while a stand-in channel serves. */
  SearchFromStandIn = 60,
  Day = 8640,
}

const enum Days {
  /** The test is weekly, and is put off while severe weather threatens. */
  WithoutTest = 10,
}

/** The channel to come back to, in kHz; unknown until a search has found one. */
let usual: number | undefined;
/** Checks since the last test, and since the last search. */
let untested: number;
let sinceSearch = 0;
/** Counts up with each bad check and down with each good one, so that a flicker is a loss too. */
let doubt = 0;
let isLost = false;

function search(): Promise<unknown> {
  sinceSearch = 0;
  return (radio.driver as Wb).findBest(usual).then((tuned) => {
    if (tuned.valid) {
      usual = usual || tuned.frequency;
      doubt = 0;
    }
    return tuned;
  });
}

/** Goes to this channel, else to the configured one, else to the strongest. */
export function chooseChannel(kHz?: number): Promise<unknown> {
  return (usual = kHz || CONFIG.weather.channel) !== undefined
    ? radio.driver.tune(usual)
    : search();
}

export function noteTest(): void {
  untested = 0;
}

export function startWatch(): void {
  untested = readLog().days * Checks.Day;
  setInterval(() => {
    if (band !== weatherBand) return warn("");
    const days = ++untested / Checks.Day;
    if (days <= Days.WithoutTest && !(days % 1)) record(undefined, days);
    radio.driver.signal().then(judge, judge);
  }, Ms.Check);
}

function judge(reading: Quality | Error): void {
  if (band !== weatherBand) return;
  const wasLost = isLost;
  noteSignal(reading as Quality);
  doubt = E.clip(doubt + ((reading as Quality).valid ? -1 : 1), 0, Checks.Loss);
  isLost = doubt > (isLost ? 0 : Checks.Loss - 1);
  warn(
    isLost
      ? "No weather signal"
      : untested < Days.WithoutTest * Checks.Day
        ? ""
        : "No weekly test for 10 days",
  );
  sinceSearch++;
  const isDue = isLost
    ? !wasLost || sinceSearch >= Checks.Search
    : !usual || (usual !== frequency && sinceSearch >= Checks.SearchFromStandIn);
  // Tuning would cut off the message, and empty the chip's buffer.
  if (isDue && !alarm) search().catch(ignore);
}
