// The bands "lsb" and "usb". They cover the whole AM range, so a tune within it stays in SSB.
import { AmKHz, attachSsb, type Sideband, type SsbReceiver } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { frequencyCaptions } from "../panel/captions.js";
import { bands } from "../radio/bands.js";
import { band, driverInUse, frequency, receive, volume } from "../radio/dial.js";
import { helpTexts } from "../radio/radio.js";
import { settings } from "../radio/settings.js";
import type { Band, Source } from "../radio/types.js";

const enum Steps {
  /** One step is 100 Hz. */
  PerKHz = 10,
  /** 10 kHz. */
  Jump = 100,
}

function sideband(name: Sideband, source: Source): Band {
  return {
    name,
    bottom: AmKHz.Lowest,
    top: AmKHz.Highest,
    step: 1 / Steps.PerKHz,
    _lowest: AmKHz.Lowest,
    _highest: AmKHz.Highest,
    _source: source,
    _sticky: true,
    _jump: Steps.Jump,
    _go: (next, kHz) => {
      // From short wave, a sideband is another way to hear the same frequency.
      if (!kHz && frequency > AmKHz.MediumWaveTop && frequency <= AmKHz.Highest) {
        settings.bands[name] = [frequency, volume];
      }
      return receive(next, kHz);
    },
    _tune: () => (driverInUse as SsbReceiver).tune(frequency, { sideband: name }),
    // In whole steps, since tenths of a kHz do not add up in binary.
    _step: (steps) => ({
      _band: band,
      _kHz: E.clip(
        Math.round(frequency * Steps.PerKHz + steps) / Steps.PerKHz,
        AmKHz.Lowest,
        AmKHz.Highest,
      ),
    }),
  };
}

/** @factory */
export function addSsb(): void {
  const source: Source = { _attach: attachSsb, _makeOptions: () => ({ ppm: CONFIG.ssb.ppm }) };
  bands.push(sideband("lsb", source), sideband("usb", source));
  frequencyCaptions.unshift(
    () =>
      band._source === source && {
        _left: frequency.toFixed(Math.round(frequency * 100) % 10 ? 2 : 1),
        _right: "kHz",
      },
  );
  helpTexts.push('\n.band("lsb") .band("usb") .driver.bandwidth(2.2)');
}
