// Compacts Storage at a quiet time, before a save has to.
import { later } from "../radio/chores.js";
import { areSettingsUnsaved } from "../radio/settings.js";
import { compact, saveWhatWaits, storeHooks } from "../radio/store.js";

const enum Calls {
  /** A minute. */
  BetweenLooks = 20,
}

const enum Bytes {
  /** What is kept free. */
  ForPresets = 1500,
  ForStorm = 5000,
  /** A compaction for less is not worth its risk. */
  Trash = 1000,
}

let calls = 0;
let tries = 0;

function makeRoom(): void {
  const storage = require("Storage");
  if (areSettingsUnsaved() || (storeHooks._reserve && storeHooks._reserve())) return;
  if (
    storage.getFree() < (storeHooks._reserve ? Bytes.ForStorm : Bytes.ForPresets) &&
    storage.getStats().trashBytes > Bytes.Trash
  ) {
    compact(tries++);
  } else tries = 0;
  if (storeHooks._reserve) saveWhatWaits();
}

/** Call it every 3 s. */
export function makeRoomAtTimes(): void {
  if (!(++calls % Calls.BetweenLooks)) later(makeRoom);
}
