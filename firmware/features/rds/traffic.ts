// Raises the volume while the station makes a traffic announcement. A muted radio stays muted.
import { type Fm, isSearching, restart, type Timer } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { driverInUse, volume } from "../../radio/dial.js";
import { ignore, radio } from "../../radio/radio.js";
import { received } from "./received.js";

const enum Ms {
  /** Longer than a batch of groups, so that the next one can take back a wrong flag. */
  Confirm = 1500,
  /** For when RDS fades before the announcement ends. */
  Longest = 600000,
}

/** @factory */
export function addTraffic(): void {
  const level = CONFIG.rds.trafficVolume!;
  const timer: Timer = {};
  let announcing = false;
  let raised: Fm | undefined;

  function end(): void {
    restart(timer);
    // Another band has set its own volume.
    if (raised === driverInUse) raised.volume(volume).catch(ignore);
    raised = undefined;
  }

  function review(): void {
    const fm = driverInUse as Fm;
    const values = received();
    // TA without TP only says that another network carries announcements.
    const now = !!(values.tp && values.ta && !isSearching(fm));
    if (now === announcing) return;
    announcing = now;
    end();
    if (!now) return;
    restart(timer, Ms.Confirm, () => {
      restart(timer, Ms.Longest, end);
      if (level > volume && driverInUse === fm) (raised = fm).volume(level).catch(ignore);
    });
  }

  ["ta", "tp", "pi", "tuned", "progress"].forEach((event) => radio.on(event, review));
}
