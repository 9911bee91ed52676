// Keeps the radio on a channel that is on the air, and says when it cannot protect.
import type { Quality } from "../../../src/embedding.js";
import { panel } from "../../panel/state.js";
import { band, driverInUse, frequency, noteSignal } from "../../radio/dial.js";
import { ignore } from "../../radio/radio.js";
import { alarm, warn } from "./alarm.js";
import { weatherBand } from "./band.js";
import { chosen, decodes, home, search, tryHome } from "./channel.js";
import { countCheck, isUntested } from "./log.js";

const enum Checks {
  /** A minute of it is a trouble. */
  Loss = 6,
  /** A search leaves the radio deaf for 2 s, so it comes every 2 minutes during a loss. */
  Search = 12,
}

/** Counts up with each weak check and down with each good one, so that a flicker is weak too. */
let doubt = 0;
let isWeak = false;
/** Checks running in which nothing could have been decoded. */
let dead = 0;

/** Takes the signal of a channel that the radio has just moved to. */
function arrive(tuned?: Quality): void {
  if (!tuned || !decodes(tuned)) return;
  doubt = 0;
  judge(tuned);
}

/** An error counts as no signal. */
function judge(reading: Quality): void {
  // The screen says more than the trouble does, and sooner.
  if (!reading.valid === !doubt && panel._wake) panel._wake();
  noteSignal(reading);
  if (reading.valid && dead >= Checks.Loss) doubt = 0;
  dead = decodes(reading) ? 0 : dead + 1;
  doubt = E.clip(doubt + (reading.valid ? -1 : 1), 0, Checks.Loss);
  isWeak = doubt > (isWeak ? 0 : Checks.Loss - 1);
  warn(
    dead >= Checks.Loss
      ? "No weather signal"
      : chosen && chosen !== frequency
        ? "Away from " + (chosen / 1000).toFixed(3) + " MHz"
        : isWeak
          ? "Weak weather signal"
          : isUntested()
            ? "No weekly test for 10 days"
            : "",
  );
}

function takeReading(reading: Quality): void {
  if (band !== weatherBand) return;
  judge(reading);
  const isLost = dead % Checks.Search === Checks.Loss || (!home && dead < Checks.Loss);
  // Tuning would cut into a message.
  if (isLost || (home && home !== frequency && (dead || !alarm)))
    (isLost ? search() : tryHome()).then(arrive, ignore);
}

/** Call it every 10 s. */
export function checkSignal(): void {
  if (band !== weatherBand) return warn("");
  countCheck();
  driverInUse.signal().then(takeReading, takeReading);
}
