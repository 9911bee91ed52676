// Keeps the radio on a channel that is on the air, and says when it cannot protect.
//
// Time is counted in checks, so setting the board's clock changes nothing.
import type { Quality } from "../../src/modes/receiver.js";
import type { Wb } from "../../src/modes/wb.js";
import { type App, ignore } from "../app.js";
import type { Alarm } from "./alarm.js";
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

export interface Watch {
  /** The channel to come back to, in kHz; unknown until a search has found one. */
  _usual?: number;
  /** Checks since the last test. */
  _untested: number;
  _search(): Promise<unknown>;
}

export function addWatch(app: App, alarm: Alarm): Watch {
  const radio = app._radio;
  /** Counts up with each bad check and down with each good one, so that a flicker is a loss too. */
  let doubt = 0;
  let isLost = false;
  let sinceSearch = 0;

  const watch: Watch = {
    _untested: readLog().days * Checks.Day,
    _search() {
      sinceSearch = 0;
      return (radio.driver as Wb).findBest(watch._usual).then((tuned) => {
        if (tuned.valid) {
          watch._usual = watch._usual || tuned.frequency;
          doubt = 0;
        }
        return tuned;
      });
    },
  };

  setInterval(() => {
    if (app._band[3] !== "wb") return alarm._warn("");
    const days = ++watch._untested / Checks.Day;
    if (days <= Days.WithoutTest && !(days % 1)) record(radio, undefined, days);

    function judge(signal: Quality | Error): void {
      if (app._band[3] !== "wb") return;
      const wasLost = isLost;
      const usual = watch._usual;
      doubt = E.clip(doubt + ((signal as Quality).valid ? -1 : 1), 0, Checks.Loss);
      isLost = doubt > (isLost ? 0 : Checks.Loss - 1);
      alarm._warn(
        isLost ? "No weather signal" : days < Days.WithoutTest ? "" : "No weekly test for 10 days",
      );
      sinceSearch++;
      const isDue = isLost
        ? !wasLost || sinceSearch >= Checks.Search
        : !usual || (usual !== app._frequency && sinceSearch >= Checks.SearchFromStandIn);
      // Tuning would cut off the message, and empty the chip's buffer.
      if (isDue && !alarm._name) watch._search().catch(ignore);
    }

    radio.driver.signal().then((signal) => judge((app._signal = signal)), judge);
  }, Ms.Check);

  return watch;
}
