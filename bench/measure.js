// The one way by which the benchmark reads the emulator's meter.
import { sample } from "./profile.js";

/**
 * What the board does while `action` runs it: a `Cost` of sim/board/arm/meter.ts.
 * `what` names the stretch. Stretches that repeat one thing share a name.
 */
export function measure(rig, what, action) {
  return process.env.PROFILE ? sample(rig, what, action) : rig.meter.measure(action);
}
