/** The mix inside Node, with the stack estimated, for where there is no ELF. */
import { fitFirmware } from "../../build/host/bundler/index.js";
import { estimateStack } from "./estimate.js";
import { assertHealthy, assertWithinBudget, runMix, startMixRig } from "./mix.js";

/** Takes the options of `startRig`. `extra` is code to follow the firmware. */
export async function runGuardedMix({ seed, rounds, extra = "", ...options }) {
  const rig = await startMixRig(options);
  const { code, made } = await fitFirmware(rig.config);
  const deepest = estimateStack(rig, `${code};${extra}`, made);
  const check = (where) => {
    const { bytes, calls } = deepest();
    assertWithinBudget(bytes, `${where}, by the estimate for these calls:\n${calls}`);
    assertHealthy(rig, where);
  };
  runMix(rig, { seed, rounds, check });
}
