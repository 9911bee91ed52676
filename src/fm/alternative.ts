// A look at another transmitter of the same programme. With one tuner, it is a gap in the sound.
import type { Step } from "../chip/core.js";
import { Command, Property, Settling } from "../chip/protocol.js";
import { Trait } from "../chip/traits.js";
import { Errors } from "../rds/types.js";
import { Offset, type Quality, type Tuned } from "../receiver/types.js";
import type { Fm } from "./index.js";
import { RdsReply, RdsStatus } from "./rds.js";

const enum Ms {
  PiPoll = 20,
  /** Time for RDS to synchronise and send a few groups. */
  PiDeadline = 500,
}

export interface Alternative {
  _kHz: number;
  /** The least that is worth staying for, in dBµV. */
  _rssi: number;
}

/** Where the receiver stayed; or else false if that is another programme, or nothing. */
export type Outcome = Tuned | false | undefined;

/** Within a job: tunes there with the sound muted, and stays if it is strong enough and has the same PI. */
function visit(fm: Fm, { _kHz: kHz, _rssi: rssi }: Alternative, restore: () => void): void {
  const tuner = fm._tuner;
  const core = tuner._core;
  const decoder = fm.rds!;
  const home = tuner._frequency!;
  const antenna = tuner._tuneOptions!.antenna;
  const pi = decoder.values.pi;
  let waitedMs = 0;

  // Not recorded as wanted, so that recovery from a fault does not leave the radio muted.
  function mute(channels: number, then: Step): void {
    const id = Property.HardMute;
    core._send([Command.SetProperty, 0, id >> 8, id & 0xff, 0, channels], 1, () =>
      core._sleep(Settling.PropertyMs, then),
    );
  }

  function finish(outcome: Outcome): void {
    restore();
    mute(core._shared[Property.HardMute] || 0, () => outcome);
  }

  function goBack(outcome?: false): void {
    tuner._visit(home, { fast: !!(core._traits & Trait.FastTune), antenna }, () => finish(outcome));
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
    tuner._visit(kHz, { antenna }, (tuned) =>
      tuned.valid && tuned.rssi >= rssi ? awaitPi(tuned) : goBack(),
    ),
  );
}

/** Reads the signal, and in the same job tries the alternative that `choose` gives for it, if any. */
export function tryAlternative(
  fm: Fm,
  choose: (signal: Quality) => Alternative | undefined,
): Promise<Outcome> {
  const tuner = fm._tuner;
  const core = tuner._core;
  let leaving: typeof tuner._leaving;
  const restore = (): unknown => (tuner._leaving = leaving || tuner._leaving);
  return core
    ._run<Outcome>({
      _mode: tuner,
      _start: () =>
        core._send([tuner._command + Offset.SignalStatus, 0], 8, (reply) => {
          const alternative = choose(tuner._quality(reply));
          if (!alternative) return;
          leaving = tuner._leaving;
          core._sleep(0, () => visit(fm, alternative, restore));
        }),
    })
    .catch((error) => {
      restore();
      throw error;
    });
}
