// The last station and volume of each band. Flash wears, and a Storage that has filled with old
// copies has to be compacted, so writes are rationed.
import type { App, Settings } from "./app.js";
import { loadRecord, saveRecord } from "./store.js";

const RECORD = "si47xx";

const enum Seconds {
  /** So that a browse of the band is one write. */
  Rest = 10,
  /** In the long run, the least time from one write to the next. */
  Ration = 300,
  /** Unused rations are kept for this long. */
  Credit = 3600,
}

export function addSettings(app: App): void {
  let timer = 0;
  /** When the next ration comes, by getTime(). Every use is clipped, since that clock can be set. */
  let due = -Infinity;
  app._settings = loadRecord<Settings>(RECORD) || { bands: {} };
  app._save = () => {
    const now = getTime();
    if (timer) clearTimeout(timer);
    due = E.clip(due, now - Seconds.Credit, now + Seconds.Ration);
    timer = setTimeout(
      () => {
        timer = 0;
        try {
          if (saveRecord(RECORD, app._settings)) due += Seconds.Ration;
        } catch (error) {
          app._radio.emit("unsaved", "" + error);
        }
      },
      Math.max(due - now, Seconds.Rest) * 1000,
    );
  };
}
