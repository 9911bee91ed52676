// The bands "lsb" and "usb". They cover the whole AM range, so a tune within it stays in SSB.
import { checkRange } from "../src/errors.js";
import { AmKHz } from "../src/modes/am-profile.js";
import type { Sideband, SsbReceiver } from "../src/modes/ssb.js";
import { type App, attempt } from "./app.js";

export const enum Steps {
  /** One step is 100 Hz. */
  PerKHz = 10,
}

export function isSideband(band: unknown): band is Sideband {
  return band === "lsb" || band === "usb";
}

export function addSsb(app: App): void {
  const radio = app._radio;
  const { band, step } = radio;

  app._special.lsb = app._special.usb = () =>
    (radio.driver as SsbReceiver).tune(app._frequency, { sideband: app._band[3] as Sideband });

  radio.band = (name) => {
    const kHz = app._frequency;
    // From short wave, a sideband is another way to hear the same frequency.
    if (isSideband(name) && kHz > AmKHz.MediumWaveTop && kHz <= AmKHz.Highest) {
      app._settings.bands[name] = [kHz, app._volume];
    }
    return band(name);
  };

  // In whole steps, since tenths of a kHz do not add up in binary.
  radio.step = (steps) =>
    isSideband(app._band[3])
      ? attempt(() => {
          checkRange("steps", steps, -9999, 9999);
          const kHz = Math.round(app._frequency * Steps.PerKHz + steps) / Steps.PerKHz;
          return radio.tune(E.clip(kHz, AmKHz.Lowest, AmKHz.Highest) + "k");
        })
      : step(steps);
}
