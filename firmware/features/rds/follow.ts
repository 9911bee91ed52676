// Moves to another transmitter of the same programme when the signal fades.
//
// With one tuner, every look at another frequency is a gap in the sound. So the radio looks only
// while the signal is poor, at one frequency a second, and waits for a PI only on a better signal.
import {
  type Alternative,
  type Fm,
  type FrequencyList,
  hasChip,
  isSearching,
  type Quality,
  tryAlternative,
} from "../../../src/embedding.js";
import { driverInUse } from "../../radio/dial.js";
import { ignore, radio } from "../../radio/radio.js";
import { received } from "./received.js";

const enum Signal {
  /** dBµV */
  PoorRssi = 25,
  /** dB */
  PoorSnr = 10,
  /** How many dB stronger another transmitter must be, so that the radio does not flit. */
  Margin = 6,
}

const enum Ms {
  Check = 1000,
}

/** In checks. */
const enum Patience {
  /** A dip shorter than this is sat out. */
  Dip = 2,
  /** After every frequency has been tried in vain. */
  Rest = 30,
}

const enum Limit {
  Frequencies = 25,
  LowestKHz = 87600,
}

/** @factory */
export function addFollowing(): void {
  let programme: unknown;
  /** In kHz, the next to try first. */
  let frequencies: number[] = [];
  let untried = 0;
  let patience: number = Patience.Dip;
  let checking = false;
  /** Where the chip last arrived, which a waiting tune has yet to change. */
  let tunedTo = 0;

  function add(kHz: number): void {
    if (kHz >= Limit.LowestKHz && kHz !== tunedTo && frequencies.indexOf(kHz) < 0) {
      if (frequencies.push(kHz) > Limit.Frequencies) frequencies.shift();
    }
  }

  /** Whether the chip is, and is to stay, on a station whose other frequencies are known. */
  function settled(fm: Fm): boolean {
    return (
      driverInUse === fm &&
      received().pi === programme &&
      frequencies.length > 0 &&
      !isSearching(fm) &&
      hasChip(fm)
    );
  }

  /** The frequency to try for this signal, if it has been poor for long enough. */
  function choose(fm: Fm, { frequency, rssi, snr }: Quality): Alternative | undefined {
    if (rssi >= Signal.PoorRssi && snr >= Signal.PoorSnr) {
      patience = Patience.Dip;
      untried = 0;
    } else if (--patience < 1 && settled(fm) && frequency === tunedTo) {
      untried = (untried || frequencies.length) - 1;
      if (!untried) patience = Patience.Rest;
      return { _kHz: frequencies.shift()!, _rssi: rssi + Signal.Margin };
    }
    return undefined;
  }

  radio.on("tuned", (tuned) => {
    tunedTo = tuned.frequency;
    frequencies = frequencies.filter((kHz) => kHz !== tunedTo);
  });

  radio.on("pi", (pi) => {
    if (pi !== programme) frequencies = [];
    programme = pi;
  });

  // Regional variants are another programme, so they are left out.
  radio.on("af", (value) => {
    const list = value as FrequencyList;
    if (!list.transmitter || list.transmitter === tunedTo) list.frequencies.forEach(add);
  });

  setInterval(() => {
    const fm = driverInUse as Fm;
    if (checking || !fm || !settled(fm)) return;
    const home = tunedTo;
    let tried: Alternative | undefined;
    checking = true;
    void tryAlternative(fm, (signal) => (tried = choose(fm, signal)))
      .then((outcome) => {
        if (outcome) {
          patience = Patience.Dip;
          untried = 0;
        }
        if (tried && outcome !== false) frequencies.push(outcome ? home : tried._kHz);
      }, ignore)
      .then(() => (checking = false));
  }, Ms.Check);
}
