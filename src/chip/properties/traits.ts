import { Trait } from "../traits.js";

/** Distinctions that only some properties and commands draw. They follow from the traits. */
export const enum FineTrait {
  /** AMRX 5.0 or later: the Si473x from C40. */
  Amrx5 = 1 << 28,
  ShortWaveAfc = 1 << 29,
  /** Interrupts for a new RDS block A or B. */
  RdsBlocks = 1 << 30,
}

/** Whether a part has the trait or fine trait at this bit. Bit 0 stands for "every part". */
export function hasTrait(traits: number, bit: number): boolean {
  if (traits & Trait.FastTune && !(traits & Trait.Automotive)) traits |= FineTrait.Amrx5;
  if (traits & Trait.FastTune && traits & Trait.ShortWave) traits |= FineTrait.ShortWaveAfc;
  if (traits & (Trait.Multipath | Trait.FmChannelFilter)) traits |= FineTrait.RdsBlocks;
  return !bit || !!((traits >> bit) & 1);
}
