// Carries SAME bursts from the Si4707's buffer to the decoder: AN332 command 0x54 and the
// flowchart of section 12.4.
//
// The buffer is cleared after every burst, so anything in it is new. The driver goes by that and by
// the chip's state, and not by the flags, which tell less when an interrupt is served late.
import { Property, Status } from "../chip/protocol.js";
import { Trait } from "../chip/traits.js";
import type { Tuner } from "../receiver/types.js";
import type { Kept } from "../same/active.js";
import { type ActiveAlert, type Alert, create, type DecoderOptions } from "../same/decoder.js";
import { restart, type Timer } from "../timer.js";

const enum Same {
  Command = 0x54,
  Acknowledge = 0x01,
  ClearBuffer = 0x02,
  ReplyLength = 14,
  InterruptSource = 0x5500,
  /** HDRRDY, PREDET and EOMDET. */
  Sources = 0x0b,
  EndFlag = 0x08,
  /** SAMEREP of GPO_IEN: pulse again even if the last pulse was lost. */
  Repeat = 0x0400,
}

const enum State {
  End,
  Preamble,
  Receiving,
  Complete,
}

const enum Ms {
  Quiet = 6000,
  /** A little over one byte on the air. */
  Byte = 16,
  /** Two pauses, and two preambles with their ZCZC. */
  AroundBurst = 2800,
  /** From a header to the moment its tone counts, if the two longest bursts after it are lost. */
  HeaderToTone = 20000,
  Minute = 60000,
}

export interface SameOptions extends Pick<DecoderOptions, "_kept"> {
  /** Up to 31 SAME location codes, such as "037183". With none, every location matches. */
  counties?: string[];
  /** @internal On a part with SAME, hears of each `alert` with more. A bare tone has no entry. It must return at once. */
  _raised?(alert: Alert, kept?: Kept, isSure?: boolean): void;
}

export interface SameReceiver {
  /** They are read with the next message. */
  _listenFor(counties: string[]): void;
  /** Ends the message in hand. */
  _close(): void;
  /** Whether a header accounts for a tone now. One header accounts for one tone. */
  _takeHeader(): boolean;
  _alerts(): ActiveAlert[];
}

/** @factory */
export function addSame(tuner: Tuner, options: SameOptions): SameReceiver {
  const core = tuner._core;
  const receiver = tuner._receiver;
  /** Runs while a header accounts for a tone. */
  const headerTimer: Timer = {};
  /** Runs from an end marker until its repeats are over. */
  const endedTimer: Timer = {};
  const quietTimer: Timer = {};
  const workTimer: Timer = {};
  const ageTimer: Timer = {};
  /** An end marker waits for the decoder, so that `eom` never overtakes its `alert`. */
  let isEndDue = false;

  const decoder = create(
    (alert, isNew) => {
      restart(headerTimer, Ms.HeaderToTone);
      if (isNew) receiver.emit("alert", alert);
    },
    {
      counties: options.counties,
      clock: getTime,
      _kept: options._kept,
      _raised: (alert, kept, isSure) => {
        // A tone makes the warning that it might have been much the likelier.
        if (!isSure && alert.severity !== "warning") restart(headerTimer);
        if (options._raised) options._raised(alert, kept, isSure);
      },
    },
  );

  function work(): void {
    if (decoder.work()) restart(workTimer, 0, work);
    else rest();
  }

  function rest(): void {
    if (isEndDue) {
      isEndDue = false;
      restart(headerTimer);
      receiver.emit("eom");
    }
    if (ageTimer._id || !decoder.alerts().length) return;
    // Counted by timer, so that setting the board's clock neither ends nor prolongs an alert.
    restart(ageTimer, Ms.Minute, () => {
      decoder.age(1).forEach((alert) => receiver.emit("expired", alert));
      restart(workTimer, 0, work);
    });
  }

  function close(): void {
    decoder.close();
    restart(workTimer, 0, work);
  }

  tuner._interrupts[Status.Data] = () =>
    core._send([Same.Command, Same.Acknowledge, 0], Same.ReplyLength, (first) => {
      const length = first[3];
      const confidences = new Uint16Array(1 + (length >> 3));
      let text = "";

      function noteEnd(): void {
        if (first[2] !== State.End || !(first[1] & Same.EndFlag)) return;
        if (!restart(endedTimer, Ms.Quiet)) isEndDue = true;
        close();
      }

      function take(reply: Uint8Array): void {
        const bytes = String.fromCharCode.apply(null, reply as unknown as number[]);
        confidences[text.length >> 3] = (reply[4] << 8) | reply[5];
        text += bytes.substr(6, Math.min(8, length - text.length));
        if (text.length < length) {
          return core._send([Same.Command, 0, text.length], Same.ReplyLength, take);
        }
        restart(endedTimer);
        receiver.emit("burst", { text, confidences });
        decoder.burst(text, confidences);
        restart(workTimer, 0, work);
        noteEnd();
        // Clearing now would lose a burst that has begun, where merging only blurs it.
        if (reply[2] !== State.Receiving) core._send([Same.Command, Same.ClearBuffer, 0], 1);
      }

      // Six seconds, but for the longest headers: there a lost second burst leaves a longer gap.
      restart(quietTimer, Math.max(Ms.Quiet, Ms.AroundBurst + length * Ms.Byte), close);
      if (length && first[2] !== State.Receiving) take(first);
      else noteEnd();
    });

  tuner._booted = () => {
    if (!(core._traits & Trait.Same)) return;
    tuner._wanted[Property.InterruptEnable] |= Status.Data | Same.Repeat;
    tuner._wanted[Same.InterruptSource] = Same.Sources;
  };
  // It reads its counties, and the alerts that it was given begin to age.
  restart(workTimer, 0, work);
  return {
    _listenFor: decoder._listenFor,
    _close: close,
    _takeHeader: () => restart(headerTimer),
    _alerts: decoder.alerts,
  };
}
