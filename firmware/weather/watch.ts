// Keeps the radio on a channel that is on the air, and says when it cannot protect.
//
// Time is counted in checks, so setting the board's clock changes nothing.
import type { Wb } from "../../src/modes/wb.js";
import { type App, ignore } from "../app.js";
import { CONFIG } from "../config.inline.js";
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
  /** Takes this channel, or else the configured one, or else the strongest. */
  _tune(kHz?: number): Promise<unknown>;
  _tested(): void;
  /** Puts off the next search: a burst just heard means that more are coming. */
  _hold(): void;
}

export function addWatch(app: App, alarm: Alarm): Watch {
  const radio = app._radio;
  /** The channel to come back to, in kHz; unknown until a search has found one. */
  let usual: number | undefined;
  /** Counts up with each bad check and down with each good one, so that a flicker is a loss too. */
  let doubt = 0;
  let isLost = false;
  let sinceSearch = 0;
  let days = readLog().days;
  let sinceDay = 0;

  function report(): void {
    alarm._warn(
      app._band[3] !== "wb"
        ? ""
        : isLost
          ? "No weather signal"
          : days >= Days.WithoutTest
            ? "No weekly test for 10 days"
            : "",
    );
  }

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

  function judge(isGood: boolean): void {
    doubt = E.clip(doubt + (isGood ? -1 : 1), 0, Checks.Loss);
    const isNewLoss = !isLost && doubt === Checks.Loss;
    isLost = isNewLoss || (isLost && doubt > 0);
    report();
    const patience = isLost
      ? Checks.Search
      : !usual
        ? 0
        : usual !== app._frequency
          ? Checks.SearchFromStandIn
          : Infinity;
    // Tuning would cut off the message, and empty the chip's buffer.
    if (app._band[3] === "wb" && !alarm._name && (isNewLoss || ++sinceSearch >= patience))
      search().catch(ignore);
  }

  setInterval(() => {
    if (app._band[3] !== "wb") return report();
    if (++sinceDay === Checks.Day) {
      sinceDay = 0;
      if (days < Days.WithoutTest) record(radio, undefined, ++days);
    }
    radio.driver.signal().then(
      (signal) => judge((app._signal = signal).valid),
      () => judge(false),
    );
  }, Ms.Check);

  return {
    _tune(kHz) {
      usual = kHz || CONFIG.weather.channel;
      return usual ? radio.driver.tune(usual) : search();
    },
    _hold: () => (sinceSearch = 0),
    _tested() {
      days = sinceDay = 0;
      report();
    },
  };
}
