// The optional parts of every receiver.
import { HAS } from "../switches.inline.js";
import { _agc, _set } from "./settings.js";
import type { Receiver, Tuner } from "./types.js";

/** @factory */
export function addOptionalCalls(receiver: Receiver, tuner: Tuner): void {
  if (!HAS.settings) return;
  receiver.set = (settings) => _set(tuner, settings);
  receiver.agc = () => _agc(tuner);
}
