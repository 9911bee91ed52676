// Module Si47xxSSB: single sideband, through a patch to the AM component.
//
// The chip tunes in whole kHz and falls silent while it does. So a frequency near the last one is
// reached by moving the BFO alone, which also makes up the fraction and the clock's error.
import { AmCommand, amProfile } from "../am/profile.js";
import type { Chip, Values } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { checkRange, failure } from "../errors.js";
import { _createReceiver } from "../receiver/index.js";
import {
  Offset,
  type Receiver,
  type ReceiverOptions,
  type Tuned,
  type TuneOptions,
} from "../receiver/types.js";
import { Ssb, SSB_FILTERS, SSB_SETTINGS, SSB_WIDTH_ERROR } from "./filters.inline.js";

const enum Am {
  AgcOverride = AmCommand.Tune + Offset.AgcOverride,
}

const enum Limit {
  BfoHz = 16383,
  Ppm = 200,
  /** Amateurs use the lower sideband below this many kHz. */
  LowerSideband = 10000,
}

export type Sideband = "lsb" | "usb";

export interface SsbOptions extends ReceiverOptions {
  /** How fast the chip's clock runs, in whole or part ppm: -200 to 200. */
  ppm?: number;
}

export interface SsbTuneOptions extends TuneOptions {
  /** Kept for later tunes. Until one is given, LSB below 10 MHz and USB from there up. */
  sideband?: Sideband;
}

export interface SsbReceiver extends Receiver {
  /** To the Hz, such as 14074.3. */
  tune(kHz: number, options?: SsbTuneOptions): Promise<Tuned & { sideband: Sideband }>;
  /** 0.5, 1, 1.2, 2.2, 3 (at first) or 4 kHz. */
  bandwidth(kHz: number): Promise<void>;
}

/** @factory */
export function attach(chip: Chip, options: SsbOptions = {}): SsbReceiver {
  const core = chip._core;
  const ppm = options.ppm || 0;
  checkRange("ppm", ppm - (ppm % 1), -Limit.Ppm, Limit.Ppm);
  const ssb = _createReceiver(
    chip,
    { patch: options.patch || "si47xx.patch" },
    amProfile(core),
  ) as SsbReceiver;
  const tuner = ssb._tuner;
  const wanted = tuner._wanted;
  const checkAm = tuner._check;
  const amCommand = tuner._tuneCommand;
  const visit = tuner._visit;
  let chosen: Sideband | undefined;
  /** What the chip itself was last tuned to, and the other arguments of that tune. */
  let base = 0;
  let sent: string | undefined;

  tuner._name = "SSB";
  // Only the Si4732, and the Si4734 and Si4735 from D50, have both.
  tuner._needs = Trait.ShortWave | Trait.FmChannelFilter;
  tuner._settingsTable = SSB_SETTINGS;
  wanted[Ssb.Mode] = Ssb.Sideband | Ssb.LowPass | Ssb.ThreeKHz;

  tuner._check = (kHz, tune: SsbTuneOptions) => {
    const sideband = tune.sideband;
    checkAm(kHz === +kHz ? Math.round(kHz) : kHz, tune);
    if (sideband && sideband !== "lsb" && sideband !== "usb") {
      throw failure("RANGE", "sideband must be lsb or usb");
    }
    // Here, so that it stands even if a newer tune replaces this one.
    chosen = sideband || chosen;
  };

  tuner._visit = (kHz, tune, then) => {
    const sideband = chosen || (kHz < Limit.LowerSideband ? "lsb" : "usb");
    // A fast clock tunes too high. The BFO counts against the dial.
    const bfo = (): number => Math.round((base - kHz) * 1000 + (kHz * ppm) / 1000);
    const report = (tuned: Tuned & { sideband?: Sideband }): unknown => {
      tuned.frequency = kHz;
      tuned.sideband = sideband;
      return then(tuned);
    };
    const command = amCommand(Math.round(kHz), tune);
    command[1] |= sideband === "lsb" ? 0x40 : 0x80;
    const besideFrequency = command[1] + "," + command.slice(4);
    if (core._clocked && sent === besideFrequency && Math.abs(bfo()) <= Limit.BfoHz) {
      return core._apply({ [Ssb.Bfo]: bfo() }, () =>
        core._send([AmCommand.Tune + Offset.SignalStatus, 0], 8, (reply) =>
          report(tuner._quality(reply)),
        ),
      );
    }
    sent = besideFrequency;
    base = Math.round(kHz);
    tuner._tuneCommand = () => command;
    visit(base, tune, (tuned) => {
      const values: Values = { [Ssb.Bfo]: bfo() };
      // A tune switches the AGC back on.
      if (wanted[Am.AgcOverride]) values[Am.AgcOverride] = wanted[Am.AgcOverride];
      core._apply(values, () => report(tuned));
    });
  };

  ssb.bandwidth = (kHz) => {
    const filter = SSB_FILTERS[kHz];
    return core._run({
      _mode: tuner,
      _admit: () => {
        if (typeof filter !== "number") throw failure("RANGE", SSB_WIDTH_ERROR);
      },
      _start: () => core._apply({ [Ssb.Mode]: (wanted[Ssb.Mode] & 0xff00) | filter }),
    });
  };
  return ssb;
}
