// The menu's Jump and Mute.
import { menus } from "../panel/menu.js";
import { band, muted } from "../radio/dial.js";
import { radio } from "../radio/radio.js";

const enum Channels {
  Jump = 20,
}

export function addHandyItems(): void {
  menus.push(() => [
    {
      _label: "Jump",
      _place: 50,
      _turn: (steps) => radio.step(steps * (band._jump || Channels.Jump)),
    },
    { _label: "Mute", _place: 60, _act: () => radio.mute(!muted) },
  ]);
}
