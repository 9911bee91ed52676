export { PATCH_FILE } from "./constants.js";
export { buildFirmware, firmwareBudget, fitFirmware } from "./firmware.js";
export { buildModule, buildModules, FM_MODULES, MODULES } from "./modules.js";
