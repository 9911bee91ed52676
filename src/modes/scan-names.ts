// RDS names in a band scan.
import { type Step, Wait } from "../chip/core.js";
import type { RdsReceiver } from "./fm-rds.js";
import type { Tuner } from "./receiver.js";
import type { Station } from "./seek.js";

const enum Ms {
  Look = 100,
  /** A station with no PI by now has no RDS. */
  ForPi = 1200,
  /** Enough for three passes of the name at the usual rate. */
  ForName = 4000,
}

/** Within a scan: stays on the station until its name has come, or cannot be expected. */
export function awaitName(tuner: Tuner, station: Station, then: Step): void {
  const decoder = (tuner._receiver as RdsReceiver).rds;
  let waitedMs = 0;
  function look(): void {
    const values = decoder && decoder.values;
    if (values && !values.ps && waitedMs < (values.pi === undefined ? Ms.ForPi : Ms.ForName)) {
      waitedMs += Ms.Look;
      tuner._core._park(Wait.Time, Ms.Look, look);
    } else {
      if (values && values.ps) station.ps = values.ps;
      tuner._core._sleep(0, then);
    }
  }
  look();
}
