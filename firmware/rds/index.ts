// What the radio does with RDS, beyond passing its events on.
import { HAS_RDS_DATA } from "../../src/features.inline.js";
import type { Fm } from "../../src/modes/fm.js";
import type { App } from "../app.js";
import { CONFIG } from "../config.inline.js";
import { setClockFromRds } from "./clock.js";
import { followFrequencies } from "./follow.js";
import { raiseTrafficVolume } from "./traffic.js";

export function addRdsUses(app: App): void {
  app._reporters.push((status) => {
    // The transmitter has an `rds` of its own.
    const decoder = (!CONFIG.has.tx || app._band[3] === "fm") && (app._radio.driver as Fm).rds;
    if (decoder && decoder.values.ps) status.ps = decoder.values.ps;
    if (decoder && decoder.values.rt) status.rt = decoder.values.rt;
  });
  if (HAS_RDS_DATA) setClockFromRds(app._radio);
  if (CONFIG.rds.followAF) followFrequencies(app);
  if (CONFIG.has.audio && CONFIG.rds.trafficVolume)
    raiseTrafficVolume(app, CONFIG.rds.trafficVolume);
}
