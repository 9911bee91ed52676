// The menu's Band, where there is more than one.
import { menus } from "../panel/menu.js";
import { bands, driverOf } from "../radio/bands.js";
import { inOwnTurn } from "../radio/chores.js";
import { band, wrap } from "../radio/dial.js";
import { radio } from "../radio/radio.js";

export function addBandItem(): void {
  menus.push(() => {
    const offered = bands.filter((one) => !one._hidden);
    return [
      offered.length > 1 && {
        _label: "Band",
        _place: 30,
        _isEverywhere: true,
        _turn: (steps) => {
          const next = offered[wrap(offered.indexOf(band._whole || band) + steps, offered.length)];
          // Attaching a driver is work enough for one turn.
          driverOf(next._source);
          return inOwnTurn(next.name).then(radio.band);
        },
      },
    ];
  });
}
