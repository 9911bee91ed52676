import type { Fm, RdsValues } from "../../../src/embedding.js";
import { driverInUse } from "../../radio/dial.js";

/** What the station has sent, in FM only: the transmitter's `rds` is a function with no values. */
export function received(): RdsValues {
  const fm = driverInUse as Fm | undefined;
  return (fm && fm.rds && fm.rds.values) || {};
}
