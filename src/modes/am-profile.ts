// What AM and SSB share: the AM component's commands, AN332 section 5.3.
import { Component, type Core, Property, Status } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { checkRange } from "../errors.js";
import { HAS_RCLK, HAS_SETTINGS } from "../features.inline.js";
import type { Profile } from "./receiver.js";

export const enum AmKHz {
  Lowest = 149,
  MediumWaveBottom = 520,
  MediumWaveTop = 1710,
  Highest = 23000,
}

export function _amProfile(core: Core): Profile {
  const profile: Profile = {
    _component: Component.Am,
    _name: "AM receiver",
    _command: 0x40,
    _unit: 1,
    _wanted: { [Property.InterruptEnable]: Status.TuneComplete },
    _interrupts: {},
    _check: (kHz, tune) => {
      const shortWave = kHz > AmKHz.MediumWaveTop;
      checkRange("AM frequency (kHz)", kHz, AmKHz.Lowest, AmKHz.Highest);
      checkRange("antenna", tune.antenna || 0, 0, 6143);
      if (shortWave || kHz < AmKHz.MediumWaveBottom)
        core._need(Trait.ShortWave, "short or long wave");
      if (tune.fast) core._need(Trait.FastTune, "fast tunes");
      if (tune.antenna) core._need(Trait.PastA10, "AM antenna capacitor");
      if (HAS_RCLK && shortWave) {
        checkRange(
          "REFCLK for short wave (Hz)",
          core._shared[Property.ReferenceFrequency] || 0,
          0,
          32768,
        );
      }
    },
    _arguments: (kHz, tune) => {
      // Short wave needs the capacitor at 1; below it, 0 lets the chip tune the loop antenna.
      const set = HAS_SETTINGS && profile._settings;
      const usual = set && (kHz < AmKHz.MediumWaveBottom ? set.lwCapacitor : set.mwCapacitor);
      const antenna = kHz > AmKHz.MediumWaveTop ? 1 : tune.antenna || usual || 0;
      return [tune.fast ? 1 : 0, antenna >> 8, antenna & 0xff];
    },
    _describe: (result, reply, quality) => {
      if (quality) result.softMute = !!(reply[2] & 0x08);
      else result.antenna = (reply[6] << 8) | reply[7];
    },
  };
  return profile;
}
