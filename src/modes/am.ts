// Module Si47xxAM: long, medium and short wave.
import type { Chip } from "../chip/chip.js";
import { type AmBand, findAmBand } from "./am-band.js";
import { _amProfile } from "./am-profile.js";
import { _plan, type Profile, type ReceiverOptions } from "./receiver.js";
import { Plan } from "./regions.inline.js";
import type { SeekingReceiver, SeekProfile } from "./seek.js";
import { _createSeekingReceiver } from "./seeking-receiver.js";

export interface Am extends SeekingReceiver {
  /**
   * The band of this name, or the one that holds this frequency. Seek and scan keep to the band of
   * the tuned frequency; between the broadcast bands, that is all of short wave.
   */
  band(nameOrKHz?: string | number): AmBand | undefined;
}

export function attach(chip: Chip, options: ReceiverOptions = {}): Am {
  const step = _plan(options)[Plan.MediumWaveStep];
  const profile = _amProfile(chip._core) as Profile & SeekProfile;
  const band = (which?: string | number): AmBand | undefined => findAmBand(step, which);
  profile._band = band as (kHz?: number) => AmBand;
  profile._bandProperty = 0x3400;
  profile._channelMs = 200;

  const am = _createSeekingReceiver(chip, options, profile) as Am;
  am.band = band;
  return am;
}
