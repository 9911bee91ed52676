// Takes the readings that the first row shows: often while somebody may be looking, else seldom.
import { hasChip, isSearching, restart, type Timer } from "../../src/embedding.js";
import { driverInUse, noteSignal, signal } from "../radio/dial.js";
import { ignore } from "../radio/radio.js";
import { panel } from "./state.js";

const enum Ms {
  Meter = 500,
  Awake = 1000,
  Idle = 30000,
}

const enum Readings {
  /** After a touch or a tune. */
  Awake = 20,
  /** Every so often all rows are looked at, for the changes that come without an event. */
  BetweenFullLooks = 4,
}

/**
 * Calls `taken` after each reading, saying whether only the first row needs a look. Gives the
 * function to call at a touch, or at a tune, which brings a reading of its own.
 * @factory
 */
export function startReadings(taken: (isRoutine: boolean) => void): (hasReading?: boolean) => void {
  const timer: Timer = {};
  let awake = 0;

  let isAwake = false;

  function show(): void {
    taken(isAwake && !!(awake % Readings.BetweenFullLooks));
  }

  function read(): void {
    const driver = driverInUse;
    const metered = panel._meter && panel._meter();
    isAwake = --awake > 0 || !!metered;
    restart(timer, metered ? Ms.Meter : isAwake ? Ms.Awake : Ms.Idle, read);
    if (metered) metered.then(show, ignore);
    // A reading must not power the chip up, take it from another mode, or queue behind a tune.
    else if (signal && hasChip(driver) && !isSearching(driver)) {
      driver.signal().then((reading) => {
        noteSignal(reading);
        show();
      }, ignore);
    } else show();
  }

  restart(timer, Ms.Idle, read);
  return (hasReading) => {
    // Readings go on through a stream of touches.
    if (hasReading || awake < 1) restart(timer, Ms.Awake, read);
    awake = Readings.Awake;
  };
}
