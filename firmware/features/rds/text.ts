// The station's name, RadioText and time, on the screen and in radio.status().
import type { Fm } from "../../../src/embedding.js";
import { fmBand } from "../../bands/fm.js";
import { clocks, nameCaptions, shownEvents, textCaptions } from "../../panel/captions.js";
import { driverInUse, signal } from "../../radio/dial.js";
import { reporters } from "../../radio/radio.js";
import { stationHooks } from "../presets/index.js";
import { received } from "./received.js";

export function addRdsText(): void {
  // A station takes 300 variables, and would be forgotten on coming back anyway.
  fmBand._leave = () => {
    const rds = (fmBand._source._driver as Fm).rds;
    if (rds) rds.reset();
  };
  reporters.push((status) => {
    const { ps, rt } = received();
    if (ps) status.ps = ps;
    if (rt) status.rt = rt;
  });

  stationHooks._name = () => signal && received().ps;

  shownEvents.push("ps", "rt", "ct");
  // Until the tune is over there is no signal, and the decoder still has the last station.
  nameCaptions.push(() => signal && { _left: (received().ps || "").trim() });
  textCaptions.push(() => signal && { _left: received().rt || "" });
  // Without `received`, since this is asked for from deep down.
  clocks.push(() => {
    const rds = signal && (driverInUse as Fm).rds;
    return rds && (rds.values.ct || "").substr(11, 5);
  });
}
