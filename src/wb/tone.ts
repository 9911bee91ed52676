// The 1050 Hz alert tone: AN332 command 0x55.
//
// An unpatched Si4707 reports tones that are not there, and a weak signal breaks up real ones. So
// the interrupt only starts the sampling: each sample with the tone counts up and each without it
// counts down. That needs no second interrupt, and no clock that could be set meanwhile.
import { Property, Status } from "../chip/protocol.js";
import type { Tuner } from "../receiver/types.js";

const enum Asq {
  Command = 0x55,
  Acknowledge = 0x01,
  ReplyLength = 3,
  InterruptSource = 0x5600,
  /** The samples find the end. */
  On = 0x01,
  /** ASQREP of GPO_IEN: pulse again even if the last pulse was lost. */
  Repeat = 0x0200,
}

/** A broadcast tone lasts 8 to 10 s. */
export const enum Samples {
  PeriodMs = 500,
  /** 1 s: likely enough a tone to end a SAME header. */
  Likely = 2,
  /** 4 s. */
  Certain = 8,
}

/**
 * Emits `tone`, and calls `onCount` as one tone's count first reaches each value up to Certain.
 * @factory
 */
export function addTone(tuner: Tuner, onCount: (count: number) => void): void {
  const core = tuner._core;
  let isOn = false;
  let count = 0;
  let highest = 0;
  let timer = 0;

  tuner._wanted[Property.InterruptEnable] |= Status.TuneComplete | Status.AudioQuality | Asq.Repeat;
  tuner._wanted[Asq.InterruptSource] = Asq.On;
  // Nested, these functions cost no RAM between tones.
  tuner._interrupts[Status.AudioQuality] = () => {
    function report(isHeard: boolean): void {
      if (isOn !== isHeard) tuner._receiver.emit("tone", (isOn = isHeard));
    }

    function take(reply: Uint8Array): boolean {
      report(!!(reply[2] & 1));
      if (isOn && !timer) timer = setTimeout(sample, Samples.PeriodMs);
      return isOn;
    }

    function tally(isHeard?: unknown): void {
      count = Math.min(count + (isHeard === true ? 1 : -1), Samples.Certain);
      if (count > highest) onCount((highest = count));
      if (count > 0) timer = setTimeout(sample, Samples.PeriodMs);
      else timer = count = highest = 0;
    }

    function sample(): void {
      // Asking in the name of a mode that is no longer in use would take the chip back.
      if (core._active !== tuner || core._wantedMode !== tuner) {
        report(false);
        return tally();
      }
      core
        ._run({
          _start: () =>
            core._active === tuner && core._send([Asq.Command, 0], Asq.ReplyLength, take),
        })
        .then(tally, tally);
    }

    core._send([Asq.Command, Asq.Acknowledge], Asq.ReplyLength, take);
  };
}
