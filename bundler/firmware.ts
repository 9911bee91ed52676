// The radio as one bundle for a board, part and wiring.
import type { BundleRequest } from "./bundle.js";
import { cachedBundle } from "./cache.js";
import { firmwareConstants } from "./constants.js";
import { packagePath } from "./paths.js";
import type { RadioConfig } from "./radio-config.js";

/** Storage that stays free for settings, so that it seldom needs compacting. */
const RESERVE_BYTES = 8192;
const RESERVE_BYTES_WITH_PATCH = 4096;

/** The most bytes that this firmware may have. */
export function firmwareBudget({ board, patchBytes }: RadioConfig): number {
  return board.storageBytes - Math.max(RESERVE_BYTES, patchBytes + RESERVE_BYTES_WITH_PATCH);
}

export function firmwareRequest(config: RadioConfig): BundleRequest {
  return {
    name: `${config.board.name}-${config.part}`,
    entry: packagePath("build/board/firmware/main.js"),
    kind: "program",
    constants: firmwareConstants(config),
  };
}

export function checkFirmwareSize(config: RadioConfig, code: string): void {
  const budget = firmwareBudget(config);
  if (code.length > budget) {
    const { board, part, patchBytes } = config;
    const beside = patchBytes > 0 ? `the ${patchBytes}-byte patch and settings` : "settings";
    throw new Error(
      `The ${part} firmware takes ${code.length} bytes, but the Storage of the ${board.title} has ` +
        `${budget} beside ${beside}. Use a board with more Storage, or set "display" or "knob" to false.`,
    );
  }
}

/** Whatever its size. */
export function bundleFirmware(config: RadioConfig): Promise<string> {
  return cachedBundle(firmwareRequest(config));
}

export async function buildFirmware(config: RadioConfig): Promise<string> {
  const code = await bundleFirmware(config);
  checkFirmwareSize(config, code);
  return code;
}
