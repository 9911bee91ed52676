// Raises the volume while the station makes a traffic announcement. A muted radio stays muted.
import type { Fm } from "../../src/modes/fm.js";
import { type App, ignore } from "../app.js";
import { received } from "./received.js";

const enum Ms {
  /** Longer than a batch of groups, so that the next one can take back a wrong flag. */
  Confirm = 1500,
  /** For when RDS fades before the announcement ends. */
  Longest = 600000,
}

export function raiseTrafficVolume(app: App, level: number): void {
  const radio = app._radio;
  let announcing = false;
  let timer = 0;
  let raised: Fm | undefined;

  function end(): void {
    if (timer) clearTimeout(timer);
    timer = 0;
    // Another band has set its own volume.
    if (raised === radio.driver) raised.volume(app._volume).catch(ignore);
    raised = undefined;
  }

  function review(): void {
    const fm = radio.driver as Fm;
    const values = received(app);
    // TA without TP only says that another network carries announcements.
    const now = !!(values.tp && values.ta && !fm._tuner._away);
    if (now === announcing) return;
    announcing = now;
    end();
    if (!now) return;
    timer = setTimeout(() => {
      timer = setTimeout(() => {
        timer = 0;
        end();
      }, Ms.Longest);
      if (level > app._volume && radio.driver === fm) (raised = fm).volume(level).catch(ignore);
    }, Ms.Confirm);
  }

  ["ta", "tp", "pi", "tuned", "progress"].forEach((event) => radio.on(event, review));
}
