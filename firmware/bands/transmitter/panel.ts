// The knob and the screen in band "tx". A turn moves only the dial, so that the carrier never
// sweeps the band: the menu's Transmit takes it there.
import { hasChip, type Levels, settingsOf, type TxSettings } from "../../../src/embedding.js";
import {
  Bar,
  nameCaptions,
  shownEvents,
  statusCaptions,
  textCaptions,
} from "../../panel/captions.js";
import { type MenuItem, menus, pressItems } from "../../panel/menu.js";
import { panel } from "../../panel/state.js";
import { band, frequency } from "../../radio/dial.js";
import { radio } from "../../radio/radio.js";
import { carrierKHz, transmitter, transmitterBand } from "./band.js";

const enum DBuV {
  Least = 88,
  Most = 115,
}

/** The level meter spans this much below full scale. */
const enum DB {
  Meter = 64,
}

/** The latest reading of the transmitter's input. */
let latest: Levels | undefined;

/** The station's settings, in band "tx" only. */
export function shownSettings(): Readonly<TxSettings> | false {
  return band === transmitterBand && settingsOf(transmitter());
}

function powerItem(): MenuItem {
  const power = (): number => settingsOf(transmitter()).power!;
  return {
    _label: "Power",
    _turn: (steps) =>
      radio.transmit({ power: E.clip(power() + steps, DBuV.Least, Math.max(power(), DBuV.Most)) }),
    _row: () => ({
      _left: "Power",
      _right: power() + " dBuV",
      _bar: (power() - DBuV.Least + 1) * 4.5,
    }),
  };
}

export function addTransmitterToPanel(): void {
  pressItems.unshift(() => band === transmitterBand && powerItem());
  menus.push(() => {
    const settings = shownSettings();
    return [
      settings &&
        !(settings.onAir && carrierKHz() === frequency) && {
          _label: "Transmit",
          _place: 1,
          _isOwn: true,
          _act: () => radio.transmit({ frequency }),
        },
      settings &&
        settings.onAir && {
          _label: "Stop",
          _place: 2,
          _isOwn: true,
          _act: () => radio.transmit({ onAir: false }),
        },
    ];
  });

  shownEvents.push("transmit", "dial");
  panel._meter = () => {
    const settings = shownSettings();
    // A reading must not power the chip up.
    return (
      settings &&
      settings.onAir &&
      hasChip(transmitter()) &&
      transmitter()
        .levels()
        .then((levels) => (latest = levels))
    );
  };
  statusCaptions.unshift(() => {
    const settings = shownSettings();
    const carrier = settings && carrierKHz();
    const levels = carrier ? latest : undefined;
    return (
      settings && {
        _left:
          (carrier ? "ON AIR" : settings.onAir ? "TX Paused" : "TX Off") +
          (settings.mute ? " Muted" : ""),
        _right: levels ? (levels.overmodulation ? "Too loud" : levels.level + " dBFS") : "",
        _bar: levels ? Math.max((levels.level + DB.Meter) * 2, Bar.Empty) : Bar.Empty,
      }
    );
  });
  nameCaptions.push(() => {
    const settings = shownSettings();
    return settings && { _left: "" + (settings.ps || "") };
  });
  textCaptions.push(() => {
    const settings = shownSettings();
    const carrier = settings && carrierKHz();
    if (carrier && carrier !== frequency) return { _left: "Still on " + carrier / 1000 + " MHz" };
    return settings && { _left: settings.onAir ? settings.rt || "" : "Start from the menu" };
  });
}
