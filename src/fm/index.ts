// Module Si47xxFM: AN332 section 5.2.
import type { Chip, Core, Values } from "../chip/core.js";
import { Component, Property, Status } from "../chip/protocol.js";
import { Trait } from "../chip/traits.js";
import { checkRange } from "../errors.js";
import { FmKHz } from "../limits.js";
import { _addSeeking, _createReceiver, _plan } from "../receiver/index.js";
import type { Seeker, SeekingReceiver, SeekProfile } from "../receiver/seek/types.js";
import type { Profile, TuneOptions } from "../receiver/types.js";
import { addOptionalRds, ownBand } from "./linked.js";
import type { FmRdsEvents, RdsReceiver, RdsReceiverOptions } from "./rds.js";

const enum FmCommand {
  Tune = 0x20,
}

const enum FmProperty {
  Deemphasis = 0x1100,
  MaxTuneError = 0x1108,
  SeekBandBottom = 0x1400,
  /** Appendix B. */
  DebugFeature = 0xff00,
}

const enum KHz {
  BestMaxTuneError = 20,
}

export interface FmOptions extends RdsReceiverOptions {
  /** Bottom, top and step of a seek in kHz, instead of the region's. */
  band?: [number, number, number];
}

export type Fm = SeekingReceiver<FmRdsEvents> & RdsReceiver;

/** @apart */
function checkUnusual(core: Core, kHz: number, tune: TuneOptions): void {
  if (kHz < FmKHz.LowestOnOldParts) core._need(Trait.WideFm, "FM below 76 MHz");
  if (tune.fast || tune.freeze) core._need(Trait.FastTune, "fast or frozen tunes");
  if (tune.antenna) {
    checkRange("antenna", tune.antenna, 0, 191);
    core._need(Trait.ShortAntenna, "FM antenna capacitor");
  }
}

/** @factory */
export function attach(chip: Chip, options: FmOptions = {}): Fm {
  const core = chip._core;
  const plan = _plan(options);
  const band = ownBand(options.band) || plan._fm;
  const deemphasis = plan._emphasis > 50 ? 2 : 1;
  const wanted: Values = {};

  const profile: Profile & SeekProfile = {
    _component: Component.Fm,
    _name: "FM receiver",
    _command: FmCommand.Tune,
    _unit: FmKHz.Grid,
    _channels: () => band,
    _bandProperty: FmProperty.SeekBandBottom,
    _channelMs: 80,
    _wanted: wanted,
    _interrupts: {},
    _booted: () => {
      const traits = core._traits;
      // Once only, so that what the user sets afterwards stands.
      if (Property.InterruptEnable in wanted) return;
      wanted[Property.InterruptEnable] = Status.TuneComplete;
      if (traits & Trait.Audio) wanted[FmProperty.Deemphasis] = deemphasis;
      if (traits & Trait.DebugNoise) wanted[FmProperty.DebugFeature] = 0;
      if (!(traits & Trait.WideFm)) wanted[FmProperty.MaxTuneError] = KHz.BestMaxTuneError;
      if (traits & Trait.Rds) addOptionalRds(profile as Seeker, options);
    },
    _check: (kHz, tune) => {
      checkRange("FM frequency (kHz)", kHz, FmKHz.Lowest, FmKHz.Highest, FmKHz.Grid);
      if (kHz < FmKHz.LowestOnOldParts || tune.fast || tune.freeze || tune.antenna)
        checkUnusual(core, kHz, tune);
    },
    _tuneCommand: (kHz, tune) => [
      FmCommand.Tune,
      (tune.fast ? 1 : 0) | (tune.freeze ? 2 : 0),
      (kHz / FmKHz.Grid) >> 8,
      (kHz / FmKHz.Grid) & 0xff,
      tune.antenna || 0,
    ],
    _describe: (result, reply, quality) => {
      if (core._traits & Trait.Multipath) result.multipath = reply[6];
      if (quality) {
        result.softMute = !!(reply[2] & 0x08);
        result.stereo = reply[3] > 0x7f;
        result.blend = reply[3] & 0x7f;
        result.offset = (reply[7] << 24) >> 24;
      } else if (core._traits & Trait.ShortAntenna) result.antenna = reply[7];
    },
  };

  const fm = _createReceiver(chip, options, profile) as Fm;
  _addSeeking(profile as Seeker);
  return fm;
}
