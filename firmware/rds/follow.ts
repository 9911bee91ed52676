// Moves to another transmitter of the same programme when the signal fades.
//
// With one tuner, every look at another frequency is a gap in the sound. So the radio looks only
// while the signal is poor, at one frequency a second, and waits for a PI only on a better signal.
import { Property, type Step } from "../../src/chip/core.js";
import { Trait } from "../../src/chip/traits.js";
import { RdsReply, RdsStatus } from "../../src/modes/fm-rds.js";
import type { Fm } from "../../src/modes/fm.js";
import { Offset, type Tuned } from "../../src/modes/receiver.js";
import { Errors, type FrequencyList } from "../../src/rds/types.js";
import type { App } from "../app.js";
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
  /** tCOMP, and a little for the transfer. */
  Property = 10.5,
  PiPoll = 20,
  /** Time for RDS to synchronise and send a few groups. */
  PiDeadline = 500,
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

/**
 * Within a job: tunes to `kHz` with the sound muted, and stays if it is stronger than `rssi` and has
 * the same PI. Returns where it stayed; or else false if that is another programme, or undefined.
 */
function tryFrequency(
  fm: Fm,
  kHz: number,
  rssi: number,
  done: (tuned?: Tuned | false) => void,
): void {
  const tuner = fm._tuner;
  const core = tuner._core;
  const decoder = fm.rds!;
  const home = tuner._frequency!;
  const pi = decoder.values.pi;
  let waitedMs = 0;

  // Not recorded as wanted, so that recovery from a fault does not leave the radio muted.
  function mute(channels: number, then: Step): void {
    const id = Property.HardMute;
    core._send([0x12, 0, id >> 8, id & 0xff, 0, channels], 1, () => core._sleep(Ms.Property, then));
  }

  function finish(outcome?: Tuned | false): void {
    tuner._leaving = decoder.reset;
    mute(core._shared[Property.HardMute] || 0, () => done(outcome));
  }

  function goBack(outcome?: false): void {
    const fast = !!(core._traits & Trait.FastTune);
    tuner._visit(home, { fast, antenna: tuner._tuneOptions!.antenna }, () => finish(outcome));
  }

  // Holds the queue, so that no group of this frequency reaches the decoder.
  function awaitPi(tuned: Tuned): void {
    core._send([RdsStatus.Command, RdsStatus.Acknowledge], RdsStatus.ReplyLength, (reply) => {
      const level = reply[RdsReply.Count] ? reply[RdsReply.Errors] & Errors.A : Errors.A;
      // The user has asked for another station meanwhile.
      if (tuner._frequency !== home) goBack();
      else if (level !== Errors.A && ((reply[4] << 8) | reply[5]) === pi) {
        decoder.reset();
        tuner._frequency = kHz;
        finish(tuner._arrive(tuned));
      } else if (!level || (waitedMs += Ms.PiPoll) > Ms.PiDeadline) goBack(false);
      else core._sleep(Ms.PiPoll, () => awaitPi(tuned));
    });
  }

  // A look elsewhere is no retune, so the name and text stay.
  tuner._leaving = () => decoder.gap(0);
  mute(3, () =>
    tuner._visit(kHz, { antenna: tuner._tuneOptions!.antenna }, (tuned) => {
      if (tuned.valid && tuned.rssi >= rssi + Signal.Margin) awaitPi(tuned);
      else goBack();
    }),
  );
}

export function followFrequencies(app: App): void {
  const radio = app._radio;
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
      radio.driver === fm &&
      received(app).pi === programme &&
      frequencies.length > 0 &&
      !fm._tuner._away &&
      fm._tuner._core._active === fm._tuner
    );
  }

  function judge(fm: Fm, reply: Uint8Array): void {
    const { frequency, rssi, snr } = fm._tuner._quality(reply);
    if (rssi >= Signal.PoorRssi && snr >= Signal.PoorSnr) {
      patience = Patience.Dip;
      untried = 0;
    } else if (--patience < 1 && settled(fm) && frequency === tunedTo) {
      const kHz = frequencies.shift()!;
      untried = (untried || frequencies.length + 1) - 1;
      if (!untried) patience = Patience.Rest;
      tryFrequency(fm, kHz, rssi, (outcome) => {
        if (outcome) {
          patience = Patience.Dip;
          untried = 0;
        }
        if (outcome !== false) frequencies.push(outcome ? frequency : kHz);
      });
    }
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
    const fm = radio.driver as Fm;
    if (checking || !fm || !settled(fm)) return;
    const tuner = fm._tuner;
    const checked = (): void => {
      checking = false;
      tuner._leaving = fm.rds!.reset;
    };
    checking = true;
    tuner._core
      ._run({
        _mode: tuner,
        _start: () =>
          tuner._core._send([tuner._command + Offset.SignalStatus, 0], 8, (reply) =>
            judge(fm, reply),
          ),
      })
      .then(checked, checked);
  }, Ms.Check);
}
