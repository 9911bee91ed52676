// Emulated boards, with the very bytes in Storage that `si47xx flash` would put there.
import { FM_MODULES } from "../build/host/bundler/index.js";
import { resolveConfig } from "../build/host/cli/config/index.js";
import { storageFiles } from "../build/host/cli/storage-files.js";
import { elfOf, startRig } from "../test/support/rig.js";

/** In kHz. Of the built-in stations: one with no RDS on it or beside it, and the one with most. */
export const QUIET_STATION = 98_300;
export const RDS_STATION = 88_100;
/** A step of the knob in region "eu", in kHz. */
export const CHANNEL = 100;

/** `Si47xx`, `Si47xxFM` and what PS and RadioText need, without what they load for other calls. */
export async function fmModuleFiles(config) {
  const { files } = await storageFiles({ config }, { kind: "modules", named: FM_MODULES });
  return files.filter(({ name }) => FM_MODULES.includes(name));
}

export async function firmwareFiles(config) {
  return (await storageFiles({ config }, { kind: "radio" })).files;
}

/**
 * Gives what `use` makes of a board that has just been switched on, with what `filesFor(config)`
 * gives in Storage. The options are those of `startRig`, by default for a Pico in region "eu".
 */
export async function withBoard(filesFor, { stations, countVariables, ...given }, use) {
  const choices = { board: "pico", region: "eu", ...given };
  const files = await filesFor(resolveConfig(choices));
  const rig = await startRig({
    ...choices,
    stations,
    countVariables,
    espruino: elfOf(choices.board),
    load: "nothing",
    files: Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
  });
  try {
    return use(rig);
  } finally {
    rig.close();
  }
}

/** The figures of a run that threw, or that broke a rule of the guide, would mean nothing. */
function cleanly(rig, use) {
  const result = use(rig);
  rig.assertClean();
  return result;
}

/** The same for the radio, once it is ready. */
export function withFirmware(options, use) {
  return withBoard(firmwareFiles, options, (rig) => {
    rig.until("ready");
    return cleanly(rig, use);
  });
}

/** The same for the FM modules alone, with a global `fm` whose PS and RadioText are listened to. */
export function withFmModules(options, use) {
  return withBoard(fmModuleFiles, options, (rig) => {
    rig.connect();
    rig.eval(`var fm = require("Si47xxFM").attach(chip, { region: "${rig.config.region}" }); 0`);
    rig.eval('fm.on("ps", function () {}); fm.on("rt", function () {}); 0');
    rig.listen("fm");
    return cleanly(rig, use);
  });
}
