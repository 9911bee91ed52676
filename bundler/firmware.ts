// The radio as one bundle for a board, part and wiring.
import type { BundleRequest } from "./bundle.js";
import { cachedBundle } from "./cache.js";
import { firmwareConstants } from "./constants.js";
import { isSmall, spareExtras, usuallyLeftOut } from "./extras.js";
import { parsePart } from "./parts.js";
import { packagePath } from "./paths.js";
import type { RadioConfig } from "./radio-config.js";

/** Storage that stays free for settings, so that it seldom needs compacting. */
const RESERVE_BYTES = 8192;
const RESERVE_BYTES_WITH_PATCH = 4096;

/** The most bytes that this firmware may have. */
export function firmwareBudget({ board, patchBytes }: RadioConfig): number {
  return board.storageBytes - Math.max(RESERVE_BYTES, patchBytes + RESERVE_BYTES_WITH_PATCH);
}

export function firmwareRequest(
  config: RadioConfig,
  leftOut = usuallyLeftOut(config),
): BundleRequest {
  return {
    name: `${config.board.name}-${config.part}`,
    entry: packagePath("build/board/firmware/main.js"),
    kind: "program",
    constants: firmwareConstants(config, leftOut),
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

export interface Firmware {
  code: string;
  /** What the board has no room for, in words for the user. */
  leftOut: string[];
}

/** Builds the firmware, leaving out one extra after another until it fits the board. */
export async function fitFirmware(config: RadioConfig): Promise<Firmware> {
  const { board, patchBytes } = config;
  if (patchBytes > 0 && parsePart(config.part).takesSsbPatch && isSmall(config)) {
    throw new Error(
      `The ${board.storageBytes}-byte Storage of the ${board.title} cannot hold the SSB firmware ` +
        `beside its ${patchBytes}-byte patch. Use a Pico, an Espruino WiFi or an ESP32.`,
    );
  }
  const leftOut = usuallyLeftOut(config);
  const spare = spareExtras(config).filter((extra) => !leftOut.includes(extra));
  let code = await cachedBundle(firmwareRequest(config, leftOut));
  for (const extra of spare) {
    if (code.length <= firmwareBudget(config)) break;
    leftOut.push(extra);
    code = await cachedBundle(firmwareRequest(config, leftOut));
  }
  checkFirmwareSize(config, code);
  return { code, leftOut: leftOut.map(({ title }) => title) };
}

export async function buildFirmware(config: RadioConfig): Promise<string> {
  return (await fitFirmware(config)).code;
}
