// Shows how far a scan has come.
import { isSearching, type Progress } from "../../src/embedding.js";
import { shownEvents, textCaptions } from "../panel/captions.js";
import { driverInUse } from "../radio/dial.js";
import { radio } from "../radio/radio.js";

const enum Pixels {
  PerPercent = 1.28,
}

/** @factory */
export function addScanBar(): void {
  let percent = 0;
  radio.on("progress", (progress) => (percent = (progress as Progress).percent));
  radio.on("tuned", () => (percent = 0));
  shownEvents.push("progress");
  textCaptions.unshift(
    () => isSearching(driverInUse) && { _left: "Searching", _bar: percent * Pixels.PerPercent },
  );
}
