// The station's name, RadioText and time, on the screen and in radio.status().
import { clocks, nameCaptions, shownEvents, textCaptions } from "../../panel/captions.js";
import { signal } from "../../radio/dial.js";
import { reporters } from "../../radio/radio.js";
import { received } from "./received.js";

export function addRdsText(): void {
  reporters.push((status) => {
    const { ps, rt } = received();
    if (ps) status.ps = ps;
    if (rt) status.rt = rt;
  });

  shownEvents.push("ps", "rt", "ct");
  // Until the tune is over there is no signal, and the decoder still has the last station.
  nameCaptions.push(() => signal && { _left: (received().ps || "").trim() });
  textCaptions.push(() => signal && { _left: received().rt || "" });
  clocks.push(() => signal && (received().ct || "").substr(11, 5));
}
