// The optional parts of the FM receiver.
import { attach as attachData } from "../rds/data.js";
import { attach as attachExtra } from "../rds/extra.js";
import type { RdsAddOn } from "../rds/types.js";
import { _checkBand } from "../receiver/seek/index.js";
import type { Channels, Seeker } from "../receiver/seek/types.js";
import { HAS } from "../switches.inline.js";
import { addRds, type RdsReceiverOptions } from "./rds.js";

export function ownBand(band?: [number, number, number]): Channels | undefined {
  return HAS.ownBand && band ? _checkBand(band) : undefined;
}

export function addOptionalRds(tuner: Seeker, options: RdsReceiverOptions): void {
  if (!HAS.rds) return;
  const addOns: RdsAddOn[] = [];
  try {
    if (HAS.rdsData) addOns.push({ attach: attachData });
    if (HAS.rdsExtra) addOns.push({ attach: attachExtra });
  } catch {
    // An add-on that is not in Storage only means fewer events.
  }
  addRds(tuner, options, addOns);
}
