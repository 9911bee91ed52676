// What the weather radio shows on the screen, and what the knob does for it.
import { CONFIG } from "../../config.inline.js";
import {
  frequencyCaptions,
  nameCaptions,
  shownEvents,
  signalRow,
  statusCaptions,
  textCaptions,
  urgent,
} from "../../panel/captions.js";
import { type MenuItem, menus, touchGuards } from "../../panel/menu.js";
import { band, frequency, muted } from "../../radio/dial.js";
import { radio } from "../../radio/radio.js";
import { alarm, silence, trouble } from "./alarm.js";
import { weatherBand } from "./band.js";

/**
 * What sounds, or else the gravest alert that is in force.
 * @inline
 */
function headline(): string {
  return CONFIG.same ? alarm || (radio.alerts()[0] || { name: "" }).name : alarm;
}

export function listenItem(): MenuItem {
  return { _label: "Listen", _place: 40, _act: () => radio.listen(muted || band !== weatherBand) };
}

export function addWeatherToPanel(): void {
  touchGuards.push(silence);
  menus.push(() => [listenItem()]);

  shownEvents.push("alert", "expired", "trouble", "alarm");
  // An alarm opens the audio, whatever `muted` says.
  statusCaptions.unshift(
    () => muted && (alarm ? signalRow("") : band === weatherBand && signalRow(" Standby")),
  );
  frequencyCaptions.unshift(
    () => band === weatherBand && { _left: (frequency / 1000).toFixed(3), _right: "MHz" },
  );
  nameCaptions.unshift(() => urgent(headline()));
  nameCaptions.push(() => urgent(trouble && "Check radio"));
  textCaptions.push(() => {
    const first = headline();
    const text =
      trouble ||
      (CONFIG.same &&
        radio
          .alerts()
          .map(({ name, minutes }) => (name === first ? "" : name + ": ") + minutes + " min left")
          .join(", ")) ||
      (band === weatherBand && !first && "Listening for alerts");
    return text && { _left: text };
  });
}
