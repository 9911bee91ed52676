// Module Si47xxFM: AN332 section 5.2.
import type { Chip } from "../chip/chip.js";
import { Component, Property, Status } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { checkRange } from "../errors.js";
import { HAS_RDS, IS_MODULE } from "../features.inline.js";
import { addRds, type FmRdsEvents, type RdsReceiver } from "./fm-rds.js";
import { _plan, type ReceiverOptions } from "./receiver.js";
import { Plan } from "./regions.inline.js";
import { _checkBand, type Band, type SeekingReceiver } from "./seek.js";
import { _createSeekingReceiver } from "./seeking-receiver.js";

const enum FmProperty {
  Deemphasis = 0x1100,
  MaxTuneError = 0x1108,
  SeekBandBottom = 0x1400,
  /** Appendix B. */
  DebugFeature = 0xff00,
}

const enum KHz {
  Lowest = 64000,
  LowestOnOldParts = 76000,
  Highest = 108000,
  BestMaxTuneError = 20,
}

export interface FmOptions extends ReceiverOptions {
  /** Bottom, top and step of a seek in kHz, instead of the region's. */
  band?: [number, number, number];
}

export type Fm = SeekingReceiver<FmRdsEvents> & RdsReceiver;

export function attach(chip: Chip, options: FmOptions = {}): Fm {
  const core = chip._core;
  const plan = _plan(options);
  const band = IS_MODULE && options.band ? _checkBand(options.band) : (plan as Band);
  const wanted: { [id: number]: number } = {};

  const fm = _createSeekingReceiver(chip, options, {
    _component: Component.Fm,
    _name: "FM receiver",
    _command: 0x20,
    _unit: 10,
    _band: () => band,
    _bandProperty: FmProperty.SeekBandBottom,
    _channelMs: 80,
    _wanted: wanted,
    _interrupts: {},
    _booted: () => {
      const traits = core._traits;
      // Once only, so that what the user sets afterwards stands.
      if (Property.InterruptEnable in wanted) return;
      wanted[Property.InterruptEnable] = Status.TuneComplete;
      if (traits & Trait.Audio) wanted[FmProperty.Deemphasis] = plan[Plan.Emphasis] > 50 ? 2 : 1;
      if (traits & Trait.DebugNoise) wanted[FmProperty.DebugFeature] = 0;
      if (!(traits & Trait.WideFm)) wanted[FmProperty.MaxTuneError] = KHz.BestMaxTuneError;
      if (HAS_RDS && traits & Trait.Rds) addRds(fm, options);
    },
    _check: (kHz, tune) => {
      checkRange("FM frequency (kHz)", kHz, KHz.Lowest, KHz.Highest, 10);
      checkRange("antenna", tune.antenna || 0, 0, 191);
      if (kHz < KHz.LowestOnOldParts) core._need(Trait.WideFm, "FM below 76 MHz");
      if (tune.fast || tune.freeze) core._need(Trait.FastTune, "fast or frozen tunes");
      if (tune.antenna) core._need(Trait.ShortAntenna, "FM antenna capacitor");
    },
    _arguments: (_kHz, tune) => [(tune.fast ? 1 : 0) | (tune.freeze ? 2 : 0), tune.antenna || 0],
    _describe: (result, reply, quality) => {
      if (core._traits & Trait.Multipath) result.multipath = reply[6];
      if (quality) {
        result.softMute = !!(reply[2] & 0x08);
        result.stereo = reply[3] > 0x7f;
        result.blend = reply[3] & 0x7f;
        result.offset = (reply[7] << 24) >> 24;
      } else if (core._traits & Trait.ShortAntenna) result.antenna = reply[7];
    },
  }) as Fm;

  return fm;
}
