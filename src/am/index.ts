// Module Si47xxAM: long, medium and short wave.
import type { Chip } from "../chip/core.js";
import { _addSeeking, _createReceiver, _plan } from "../receiver/index.js";
import type { Seeker, SeekingReceiver } from "../receiver/seek/types.js";
import type { ReceiverOptions } from "../receiver/types.js";
import { findAmBand } from "./bands.js";
import { amProfile } from "./profile.js";

const enum AmProperty {
  SeekBandBottom = 0x3400,
}

export interface Am extends SeekingReceiver {
  /**
   * The band of this name, or the one that holds this frequency, in kHz. Seek and scan keep to the
   * band of the tuned frequency; between the broadcast bands, that is all of short wave.
   */
  band(
    nameOrKHz?: string | number,
  ): [bottom: number, top: number, step: number, name: string] | undefined;
}

/** @factory */
export function attach(chip: Chip, options: ReceiverOptions = {}): Am {
  const step = _plan(options)._mediumWaveStep;
  const tuner = amProfile(chip._core) as Seeker;
  tuner._channels = (kHz) => findAmBand(step, kHz)!;
  tuner._bandProperty = AmProperty.SeekBandBottom;
  tuner._channelMs = 200;

  const am = _createReceiver(chip, options, tuner) as Am;
  _addSeeking(tuner);
  am.band = (which) => {
    const band = findAmBand(step, which);
    return band && [band.bottom, band.top, band.step, band.name];
  };
  return am;
}
