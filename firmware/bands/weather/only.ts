// A radio that has no band but the weather's. A bump must not take it off its channel, so the knob
// sets the volume, and tunes only from the menu.
import type { Wb } from "../../../src/embedding.js";
import { menus, pressItems, restItems } from "../../panel/menu.js";
import { radio } from "../../radio/radio.js";
import { listenItem } from "./panel.js";

export function addWeatherOnly(): void {
  radio.scan = () => (radio.driver as Wb).scan();
  restItems.push(pressItems[0]);
  menus.push(() => [
    Object.assign(listenItem(), { _isOwn: true }),
    { _label: "Tune", _place: 50, _isOwn: true, _turn: radio.step },
    { _label: "Test", _place: 60, _isOwn: true, _act: () => Promise.resolve(radio.testAlarm()) },
  ]);
}
