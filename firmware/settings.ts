import type { App, Settings } from "./app.js";
import { loadRecord, saveRecord } from "./store.js";

const RECORD = "si47xx";

/** Flash wears, and a full Storage has to be compacted, so a browse of the band is one write. */
const enum Ms {
  Rest = 10000,
}

export function addSettings(app: App): void {
  let timer = 0;
  app._settings = loadRecord<Settings>(RECORD) || { bands: {} };
  app._save = () => {
    if (timer) clearTimeout(timer);
    timer = setTimeout(() => {
      timer = 0;
      try {
        saveRecord(RECORD, app._settings);
      } catch (error) {
        app._radio.emit("unsaved", "" + error);
      }
    }, Ms.Rest);
  };
}
