// The channel that the radio belongs on, and its moves to and from a stand-in.
import {
  destinationOf,
  moveIfGood,
  type Signal,
  type Tuned,
  type Wb,
  WbKHz,
} from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { driverInUse } from "../../radio/dial.js";
import { ignore, radio } from "../../radio/radio.js";
import { settings } from "../../radio/settings.js";

declare module "../../radio/settings.js" {
  interface Settings {
    /** In kHz: what radio.json said then, or 0; and the user's later choice. */
    channel?: [flashed: number, chosen: number];
  }
}

/** The chip's own threshold for a station, which also wants 20 dBµV. Weaker ones still decode. */
const enum DB {
  LeastSnr = 3,
}

const FLASHED = CONFIG.frequency! >= WbKHz.Lowest ? CONFIG.frequency! : CONFIG.weather.channel || 0;

// A flash with another channel wins.
if (settings.channel && settings.channel[0] !== FLASHED) delete settings.channel;

/** In kHz, or 0: the channel that the user chose, in any way. */
export let chosen = settings.channel ? settings.channel[1] : FLASHED;
/** That, or else the first that a search found. */
export let home = chosen;
/** Where this file last put the radio; 0 during a search. */
let placed = 0;
let isStarting = true;

/** @inline */
export function decodes(signal: Signal): boolean {
  return signal.snr >= DB.LeastSnr;
}

function choose(kHz: number): void {
  // The end of the tune has the settings saved.
  settings.channel = [FLASHED, (chosen = home = placed = kHz)];
}

/** Sees a tune that a program made through the driver. */
export function noteArrival(): void {
  const kHz = destinationOf(driverInUse);
  if (kHz === home) placed = home;
  else if (placed && kHz !== placed) choose(kHz!);
}

/** Goes to the strongest channel, or home unless only others have a station. */
export function search(): Promise<Tuned> {
  const driver = driverInUse as Wb;
  const found = driver.findBest(home);
  const note = (tuned: Tuned): void => {
    placed = placed || destinationOf(driver)!;
    if (decodes(tuned)) home = home || placed;
  };
  placed = 0;
  found.then(note, note);
  return found;
}

/** Listens to home for a moment, and stays there if it is back. */
export function tryHome(): Promise<Tuned | undefined> {
  return moveIfGood(driverInUse, home, DB.LeastSnr);
}

/** Goes to this channel and makes it home; or without one, home. A radio that starts there stands by. */
export function goHome(kHz?: number): Promise<Tuned> {
  if (kHz) choose(kHz);
  const tuned = home ? driverInUse.tune((placed = home)) : search();
  if (isStarting) radio.mute(true).catch(ignore);
  return tuned;
}

export function noteStarted(): void {
  isStarting = false;
}
