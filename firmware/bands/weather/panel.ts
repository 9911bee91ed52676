// What the weather radio shows on the screen at rest, and what the knob does for it.
import { restart, type Timer } from "../../../src/embedding.js";
import {
  frequencyCaptions,
  nameCaptions,
  shownEvents,
  signalRow,
  statusCaptions,
  textCaptions,
  urgent,
} from "../../panel/captions.js";
import { type MenuItem, menus } from "../../panel/menu.js";
import { panel } from "../../panel/state.js";
import { band, frequency, muted, signal } from "../../radio/dial.js";
import { radio } from "../../radio/radio.js";
import { alarm, hush, silence, trouble } from "./alarm.js";
import { weatherBand } from "./band.js";
import { headline } from "./headline.js";

const enum Ms {
  /** Steps that are closer than this are one turn. */
  BetweenTurns = 1000,
}

const turnTimer: Timer = {};
let isTaken: unknown;

/** A turn is one touch however long it goes on, and none if it began before the alarm. */
function takeTouch(isStep?: boolean): unknown {
  const isUnderWay = isStep && restart(turnTimer, Ms.BetweenTurns);
  return (isTaken = isUnderWay ? isTaken || alarm : hush() || silence());
}

function listenItem(): MenuItem {
  return { _label: "Listen", _place: 40, _act: () => radio.listen(muted || band !== weatherBand) };
}

export function addWeatherToPanel(): void {
  panel._takeTouch = takeTouch;
  menus.push(() => [listenItem()]);

  shownEvents.push("alert", "expired", "trouble", "alarm");
  // An alarm opens the audio, whatever `muted` says.
  statusCaptions.unshift(
    () => muted && (alarm ? signalRow("") : band === weatherBand && signalRow(" Standby")),
  );
  frequencyCaptions.unshift(
    () => band === weatherBand && { _left: (frequency / 1000).toFixed(3), _right: "MHz" },
  );
  nameCaptions.push(() => urgent(trouble && "Check radio"));
  textCaptions.push(() => {
    const text =
      trouble ||
      (band === weatherBand &&
        signal &&
        (signal.valid ? !headline() && "Listening for alerts" : "Poor signal"));
    return text && { _left: text };
  });
}
