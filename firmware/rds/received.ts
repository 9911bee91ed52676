import type { Fm } from "../../src/modes/fm.js";
import type { RdsValues } from "../../src/rds/types.js";
import type { App } from "../app.js";

/** What the station has sent, in FM only: the transmitter's `rds` is a function with no values. */
export function received(app: App): RdsValues {
  const fm = app._radio.driver as Fm | undefined;
  return (fm && fm.rds && fm.rds.values) || {};
}
