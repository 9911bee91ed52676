// What every receiver does: tune, signal quality, volume and mute. A mode supplies the numbers.
import { type Chip, Kind, Wait } from "../chip/core.js";
import { addMode } from "../chip/linked.js";
import { Property } from "../chip/protocol.js";
import { Trait } from "../chip/traits.js";
import { checkRange, failure } from "../errors.js";
import { type Plan, REGION_ERROR, REGIONS } from "../regions.inline.js";
import { addOptionalCalls } from "./linked.js";
import {
  Offset,
  type Profile,
  type Receiver,
  type ReceiverOptions,
  type Tuned,
  type TuneOptions,
  TuneStatus,
  type Tuner,
} from "./types.js";

/** Over twice the slowest tune, which is weather band's 250 ms. */
const enum Ms {
  TuneDeadline = 600,
}

/** A property that is there is found five times as fast as one that is not. */
const PLAIN: TuneOptions = { fast: false, freeze: false, antenna: 0 };

export function _plan(options: ReceiverOptions): Plan {
  const plan = REGIONS[options.region || "us"];
  // A firmware knows its region, and has no such message.
  if (REGION_ERROR && !(plan && plan._fm)) throw failure("RANGE", REGION_ERROR);
  return plan;
}

/** @factory */
export function _createReceiver(chip: Chip, options: ReceiverOptions, profile: Profile): Receiver {
  const core = chip._core;
  const tuner = profile as Tuner;
  const command = profile._command;
  // The tune under way. As closures, its steps would cost twice as much.
  let target: number;
  let isFast: boolean | undefined;
  let arrived: ((tuned: Tuned) => unknown) | undefined;

  /** `flags` is the byte of the reply that has VALID and AFCRL. */
  tuner._resultOf = (kHz, reply, flags, quality) => {
    const result = {
      frequency: kHz,
      valid: !!(flags & 1),
      rssi: reply[4],
      snr: reply[5],
      afcRail: !!(flags & 2),
    };
    profile._describe(result, reply, quality);
    return result;
  };

  function askOutcome(): void {
    core._send([command + Offset.TuneStatus, TuneStatus.Acknowledge], 8, takeOutcome);
  }

  function takeOutcome(reply: Uint8Array): unknown {
    const then = arrived!;
    arrived = undefined;
    if ((tuner._at = ((reply[2] << 8) | reply[3]) * profile._unit) !== target && !isFast) {
      throw failure("BUS", "The chip reads back another frequency: check its clock and wiring");
    }
    return then(tuner._resultOf(target, reply, reply[1]));
  }

  function setAudio(id: Property, value: number): Promise<void> {
    return core._run({
      _mode: tuner,
      _admit: () => {
        if (id === Property.Volume) checkRange("volume", value, 0, 63);
        core._need(Trait.Audio, "audio");
      },
      _want: () => (core._shared[id] = value),
      _start: () => core._apply({ [id]: core._shared[id] }),
    });
  }

  tuner._core = core;
  tuner._seeking = undefined;
  tuner._quality = (reply) => tuner._resultOf(tuner._frequency!, reply, reply[2], true);

  tuner._visit = (kHz, tuneOptions, then) => {
    if (tuner._seeking) {
      tuner._seeking = undefined;
      if (core._clocked) {
        return core._send(
          [command + Offset.TuneStatus, TuneStatus.CancelSeek | TuneStatus.Acknowledge],
          1,
          () => tuner._visit(kHz, tuneOptions, then),
        );
      }
    }
    if (profile._leaving) profile._leaving();
    target = kHz;
    isFast = tuneOptions.fast;
    arrived = then;
    core._startTune(profile._tuneCommand(kHz, tuneOptions), Wait.Tune, Ms.TuneDeadline, askOutcome);
  };

  tuner._refused = (kHz) => {
    if (tuner._frequency === kHz) tuner._frequency = 0;
  };

  tuner._arrive = (tuned) => {
    tuner._away = false;
    tuner._receiver.emit("tuned", tuned);
    return tuned;
  };

  tuner._restore = (then) => {
    if (!tuner._frequency) return core._sleep(0, then);
    tuner._visit(tuner._frequency, tuner._tuneOptions!, (tuned) => {
      tuner._arrive(tuned);
      core._sleep(0, then);
    });
  };

  addMode(core, tuner, options.patch);
  const receiver = (tuner._receiver = {
    _tuner: tuner,
    tune: (kHz, tuneOptions = PLAIN) =>
      core._run({
        _mode: tuner,
        _kind: Kind.Tune,
        _kHz: kHz,
        _admit: () => profile._check(kHz, tuneOptions),
        _want: () => {
          tuner._frequency = kHz;
          tuner._tuneOptions = tuneOptions;
        },
        _start: () => tuner._visit(kHz, tuneOptions, tuner._arrive),
      }),
    signal: () =>
      core._run({
        _mode: tuner,
        _start: () => core._send([command + Offset.SignalStatus, 1], 8, tuner._quality),
      }),
    volume: (level) => setAudio(Property.Volume, level),
    // One bit for each channel.
    mute: (on) => setAudio(Property.HardMute, on || on === undefined ? 3 : 0),
  } as Receiver);
  addOptionalCalls(receiver, tuner);
  return receiver;
}
