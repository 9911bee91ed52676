// The functions that every radio has. The knob and the REPL both call them.
import { checkRange, failure, faultOf } from "../../src/embedding.js";
import { bands, findBand } from "./bands.js";
import { useUpTurn } from "./chores.js";
import {
  band,
  command,
  driverInUse,
  frequency,
  muted,
  noteMute,
  noteTuned,
  noteVolume,
  signal,
  stepBy,
  volume,
} from "./dial.js";
import { parseFrequency } from "./frequency.js";
import { chip, helpTexts, radio, reporters, revive } from "./radio.js";
import type { Status } from "./types.js";

export function addCommands(): void {
  (global as unknown as { radio: unknown }).radio = radio;
  radio.on("tuned", noteTuned);

  radio.tune = command((written: string | number) => {
    const kHz = parseFrequency(written);
    const stays = band && band._sticky && kHz <= band._highest;
    return { _band: stays ? band : findBand(kHz), _kHz: kHz };
  });

  radio.band = command((name: string) => ({ _band: findBand(("" + name).toLowerCase()) }));

  radio.step = command(stepBy);

  radio.volume = command((level: number) => {
    checkRange("volume", level, 0, 63);
    if (!driverInUse.volume) throw failure("UNSUPPORTED", "No volume in band " + band.name);
    noteVolume(level);
    return driverInUse.volume(level);
  });

  radio.mute = (on) => {
    const mute = on === undefined || !!on;
    if (band._mute) return band._mute(mute);
    noteMute(mute);
    return driverInUse.mute(mute);
  };

  radio.status = () => {
    useUpTurn();
    const fault = faultOf(chip);
    const status: Status = { band: band.name, frequency, volume, muted: !!muted };
    if (signal) {
      status.rssi = signal.rssi;
      status.snr = signal.snr;
    }
    if (fault) status.fault = fault.message;
    reporters.forEach((report) => revive(report)(status));
    return status;
  };

  radio.help = () =>
    print(
      'radio.tune("101.1 MHz") .step(1) .band("' +
        bands[0].name +
        '") .volume(0-63) .mute(true)' +
        helpTexts.join("") +
        '\n.status() .on("tuned", print)\nradio.chip and radio.driver are the driver',
    );
}
