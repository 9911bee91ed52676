// A radio that has no band but the weather's. A bump must not take it off its channel, so the knob
// sets the volume, or during an alert goes through the others. It tunes only from the menu.
import type { Wb } from "../../../src/embedding.js";
import { type MenuItem, menus, pressItems } from "../../panel/menu.js";
import { panel } from "../../panel/state.js";
import { driverInUse, frequency, wrap } from "../../radio/dial.js";
import { radio, revive } from "../../radio/radio.js";
import { silence } from "./alarm.js";
import { countyList } from "./counties.js";
import { headline } from "./headline.js";

/** The alerts below the headline, and then the history. */
function alertTexts(): string[] {
  return radio
    .alerts()
    .slice(1)
    .map(({ name, minutes }) => name + " " + minutes + " min")
    .concat(radio.history().map(({ name }, at) => "Past " + (at + 1) + ": " + name));
}

/** The first step shows the first text. */
function alertsItem(): MenuItem {
  let text = "< Alerts >";
  let at = -1;
  return {
    _label: "Alerts",
    _place: 70,
    _turn: (steps) => {
      const texts = alertTexts();
      text = texts[wrap((at += steps), texts.length)] || "No alerts";
      return Promise.resolve();
    },
    _row: () => ({ _left: text }),
  };
}

export function addWeatherOnly(): void {
  radio.listen = (on) => {
    silence();
    return radio.mute(on === false);
  };
  radio.scan = () => (driverInUse as Wb).scan();
  panel._restItem = () => (radio.alerts()[0] ? alertsItem() : revive(pressItems[0])());
  panel._isNameTaken = headline;
  menus.push(() => [
    {
      _label: "Tune",
      _place: 50,
      _turn: radio.step,
      // A headline may cover the frequency.
      _row: () => ({ _left: "< Tune >", _right: (frequency / 1000).toFixed(3) }),
    },
    { _label: "Test", _place: 60, _act: () => Promise.resolve(radio.testAlarm()) },
    alertsItem(),
    {
      _label: "Counties",
      _place: 80,
      _turn: () => Promise.resolve(),
      _row: () => ({ _left: countyList().join(" ") || "Everywhere" }),
    },
  ]);
}
