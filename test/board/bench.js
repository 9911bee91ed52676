import { startRig } from "../support/rig.js";

/** Returns a function that starts a rig with empty Storage, to be closed after the test. */
export function useBareBoards(espruino) {
  const rigs = [];
  afterEach(() => rigs.splice(0).forEach((rig) => rig.close()));
  return async (options) => {
    const rig = await startRig({ load: "nothing", espruino, ...options });
    rigs.push(rig);
    return rig;
  };
}
