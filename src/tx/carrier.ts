// The carrier: frequency, then power, as in the flowchart of AN332 section 12.1.
import { failure } from "../errors.js";
import { TxCommand } from "./protocol.js";
import type { CatchUp, Station } from "./types.js";

/** A command that takes a frequency, which it has in units of 10 kHz. */
export function withFrequency(command: TxCommand, kHz: number): number[] {
  return [command, 0, (kHz / 10) >> 8, (kHz / 10) & 0xff];
}

/** @factory */
export function carrierKeeper(station: Station): CatchUp {
  /** Power and antenna capacitor as last sent, a byte each. */
  let output: number;
  return (again) => {
    const settings = station._programme._settings;
    const kHz = settings.onAir && settings.frequency;
    const power = kHz && !station._silent ? settings.power! : 0;
    const antenna = settings.antenna || 0;
    if (station._scanning) return false;
    // A carrier that is to get weaker does so before it moves.
    if (kHz && kHz !== station._frequency && !(station._frequency && output >> 8 > power)) {
      station._frequency = kHz;
      output = -1;
      station._operate(withFrequency(TxCommand.Frequency, kHz), (carrier) => {
        if (carrier.frequency === kHz) return station._core._sleep(0, again);
        throw failure("BUS", "The chip reads back another frequency: check its clock and wiring");
      });
    } else if (station._frequency && output !== ((power << 8) | antenna)) {
      output = (power << 8) | antenna;
      station._operate([TxCommand.Power, 0, 0, power, antenna], (carrier) => {
        station._driver.emit("tuned", (station._carrier = carrier));
        station._core._sleep(0, again);
      });
    } else return false;
    return true;
  };
}
