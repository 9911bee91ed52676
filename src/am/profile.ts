// What AM and SSB share: the AM component's commands, AN332 section 5.3.
import type { Core } from "../chip/core.js";
import { Component, Property, Status } from "../chip/protocol.js";
import { Trait } from "../chip/traits.js";
import { checkRange } from "../errors.js";
import { AmKHz } from "../limits.js";
import type { Profile } from "../receiver/types.js";

export const enum AmCommand {
  Tune = 0x40,
}

/** @factory */
export function amProfile(core: Core): Profile {
  const profile: Profile = {
    _component: Component.Am,
    _name: "AM receiver",
    _command: AmCommand.Tune,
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
      if (shortWave) {
        checkRange(
          "REFCLK for short wave (Hz)",
          core._shared[Property.ReferenceFrequency] || 0,
          0,
          32768,
        );
      }
    },
    _tuneCommand: (kHz, tune) => {
      // Short wave needs the capacitor at 1; below it, 0 lets the chip tune the loop antenna.
      const set = profile._settings;
      const usual = set && (kHz < AmKHz.MediumWaveBottom ? set.lwCapacitor : set.mwCapacitor);
      const antenna = kHz > AmKHz.MediumWaveTop ? 1 : tune.antenna || usual || 0;
      return [
        AmCommand.Tune,
        tune.fast ? 1 : 0,
        kHz >> 8,
        kHz & 0xff,
        antenna >> 8,
        antenna & 0xff,
      ];
    },
    _describe: (result, reply, quality) => {
      if (quality) result.softMute = !!(reply[2] & 0x08);
      else result.antenna = (reply[6] << 8) | reply[7];
    },
  };
  return profile;
}
