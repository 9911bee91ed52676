export { PATCH_FILE } from "./constants.js";
export { buildFirmware, FIRMWARE_MARK, firmwareBudget, fitFirmware } from "./firmware.js";
export { buildModule, buildModules, FM_MODULES, MODULES, storedModules } from "./modules.js";
