// Where the radio is: band, frequency, volume and signal. Other files read these, and only this one
// changes them.
import {
  checkRange,
  checkTune,
  type Driver,
  isDestination,
  type Quality,
  type Receiver,
  startAtVolume,
  type Tuned,
} from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { driverOf, findBand } from "./bands.js";
import { useUpTurn } from "./chores.js";
import { ignore, radio, revive } from "./radio.js";
import { saveSettingsLater, settings } from "./settings.js";
import type { Band, Destination, Outcome } from "./types.js";

export let band: Band;
/** The same as `radio.driver`, and quicker to reach. */
export let driverInUse: Receiver;
/** The latest frequency asked for or arrived at, in kHz. */
export let frequency: number;
export let volume: number = CONFIG.volume;
export let muted: boolean | undefined;
/** The latest reading of the signal on this frequency. There is none until the tune is over. */
export let signal: Quality | undefined;

function remember(): void {
  settings.bands[(settings.band = (band._whole || band).name)] = [frequency, volume];
  saveSettingsLater();
}

/** Notes that the radio is now here. Telling the driver is up to the caller. */
export function enter(next: Band, driver: Driver, kHz: number): void {
  const last = band;
  band = next;
  frequency = kHz;
  signal = undefined;
  radio.driver = driverInUse = driver as Receiver;
  if (last && last.name === next.name) return;
  radio.emit("band", next.name);
  if (last && last._leave) last._leave();
}

/** Goes to a frequency in a receiver's band, or without one to the last station there. Its driver is attached. */
export function receive(next: Band, chosen?: number): Promise<unknown> {
  const driver = next._source._driver as Receiver;
  const [last, level] = settings.bands[(next._whole || next).name] || [0, volume];
  const kHz = chosen || (last >= next.bottom && last <= next.top ? last : next.bottom);
  const isNewLevel = level !== volume;
  // A refused tune must leave the radio as it was.
  checkTune(driver, kHz);
  if (driver !== driverInUse) startAtVolume(driver, level);
  enter(next, driver, kHz);
  volume = level;
  const tuned = next._tune ? next._tune(chosen) : driver.tune(kHz);
  // After the tune in the queue, but in time for a power-up's replay.
  if (isNewLevel) driver.volume(level).catch(ignore);
  return tuned;
}

/**
 * Makes a function for `radio`, which fails as the driver's do: by rejecting, never by throwing.
 * A destination is gone to from here, once `request` has left the stack.
 * @factory
 * @defers
 */
export function command<Argument, Result = unknown>(
  request: (argument: Argument) => Outcome,
): (argument?: Argument) => Promise<Result> {
  return (argument) => {
    try {
      const outcome = revive(request)(argument!) as Destination;
      if (!outcome._band) return outcome as unknown as Promise<Result>;
      const source = outcome._band._source;
      driverOf(source);
      useUpTurn();
      return (outcome._band._go || receive)(outcome._band, outcome._kHz) as Promise<Result>;
    } catch (error) {
      return Promise.reject(error);
    }
  };
}

/** @busy */
export function wrap(index: number, count: number): number {
  return ((index % count) + count) % count;
}

/** @apart */
function channelRoundBand(channels: number, { bottom, top, step }: Band): number {
  const from = (E.clip(frequency, bottom, top) - bottom) / step;
  const to = (channels > 0 ? Math.floor(from) : Math.ceil(from)) + channels;
  return bottom + step * wrap(to, Math.floor((top - bottom) / step) + 1);
}

/** The frequency that is so many channels on, round the ends of the band. */
export function channelAfter(channels: number): number {
  const kHz = frequency + channels * band.step;
  const isPlain = kHz > band.bottom && kHz < band.top && !((kHz - band.bottom) % band.step);
  return isPlain ? kHz : channelRoundBand(channels, band._whole || band);
}

/** radio.step() */
export function stepBy(channels: number): Outcome {
  if (channels !== 1 && channels !== -1) checkRange("channels", channels, -9999, 9999);
  if (band._step) return band._step(channels);
  const kHz = channelAfter(channels);
  if (band._section) return { _band: findBand(kHz), _kHz: kHz };
  // The knob's usual case, which needs none of the care of `receive`.
  frequency = kHz;
  signal = undefined;
  return band._tune ? band._tune(kHz) : driverInUse.tune(kHz);
}

export function noteFrequency(kHz: number): void {
  frequency = kHz;
}

export function noteVolume(level: number): void {
  radio.emit("volume", (volume = level));
  remember();
}

export function noteMute(on: boolean): void {
  radio.emit("mute", (muted = on));
}

/** A reading that a newer tune has overtaken is dropped. */
export function noteSignal(reading: Quality): void {
  if (reading.frequency === frequency) signal = reading;
}

export function noteTuned(tuned: Tuned): void {
  if (!isDestination(driverInUse, tuned.frequency)) return;
  frequency = tuned.frequency;
  if (tuned.rssi !== undefined) signal = tuned;
  remember();
}
