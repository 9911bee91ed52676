import type { Fm, RdsValues } from "../../../src/embedding.js";
import { radio } from "../../radio/radio.js";

/** What the station has sent, in FM only: the transmitter's `rds` is a function with no values. */
export function received(): RdsValues {
  const fm = radio.driver as Fm | undefined;
  return (fm && fm.rds && fm.rds.values) || {};
}
