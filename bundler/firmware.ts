// The radio as one bundle for a board, part and wiring.
import type { BundleRequest } from "./bundle.js";
import { cachedBulk, cachedBundle } from "./cache.js";
import { firmwareConstants } from "./constants.js";
import { type Extra, isSmall, spareExtras, usuallyLeftOut } from "./extras.js";
import { parsePart } from "./parts.js";
import { packagePath } from "./paths.js";
import type { RadioConfig } from "./radio-config.js";
import type { Built } from "./stored/index.js";

/** Storage that stays free for settings, so that it seldom needs compacting. */
const RESERVE_BYTES = 8192;
const RESERVE_BYTES_WITH_PATCH = 4096;

/** About the bytes in Storage for each unit of `cachedBulk`. A wrong figure costs time, and nothing else. */
const USUAL_BYTES_PER_BULK = 1.08;
/** A radio with one extra more takes at least this share of as many bytes for each unit. */
const LEAST_SHARE = 0.99;

/** The stored firmware's first line, which tells it from a program of the owner's. */
export const FIRMWARE_MARK = "//si47xx\n";

/** The most bytes that this firmware may take in Storage. */
export function firmwareBudget({ board, patchBytes }: RadioConfig): number {
  return board.storageBytes - Math.max(RESERVE_BYTES, patchBytes + RESERVE_BYTES_WITH_PATCH);
}

/** An RDS station takes 300 variables, the weather radio's state 150, and each change of a transmitter 250. */
function thriftOf(config: RadioConfig, leftOut: Extra[]): number | undefined {
  if (!isSmall(config)) return undefined;
  const { fm, rds, wb, tx, same } = parsePart(config.part);
  const hasRds = fm && rds && !leftOut.some(({ feature }) => feature === "rds");
  if (tx) return hasRds ? 2 : 1.4;
  // Beside the code for its patch, an Si4707 needs the bytes more, or it would lose `doctor()`.
  if (same) return config.patchBytes > 0 ? 0.4 : 0.9;
  return hasRds ? (wb ? 1.4 : 1) : 0.5;
}

export function firmwareRequest(
  config: RadioConfig,
  leftOut = usuallyLeftOut(config),
): BundleRequest {
  return {
    name: `${config.board.name}-${config.part}`,
    entry: packagePath("build/board/firmware/main.js"),
    kind: "program",
    thrift: thriftOf(config, leftOut),
    isCramped: isSmall(config) && parsePart(config.part).same,
    constants: firmwareConstants(config, leftOut),
  };
}

function checkFirmwareSize(config: RadioConfig, stored: string): void {
  const budget = firmwareBudget(config);
  if (stored.length > budget) {
    const { board, part, patchBytes } = config;
    const beside = patchBytes > 0 ? `the ${patchBytes}-byte patch and settings` : "settings";
    throw new Error(
      `The ${part} firmware takes ${stored.length} bytes, but the Storage of the ${board.title} has ` +
        `${budget} beside ${beside}. Use a board with more Storage, or set "display" or "knob" to false.`,
    );
  }
}

/** The least count that passes, or else `most`. It is most often 0 or 1, so those are tried first. */
async function leastThatPasses(
  passes: (count: number) => Promise<boolean>,
  most: number,
): Promise<number> {
  let [low, high] = [0, most];
  while (low < high) {
    const count = low < 2 ? low : (low + high) >> 1;
    if (await passes(count)) high = count;
    else low = count + 1;
  }
  return low;
}

export interface Firmware extends Built {
  /** What the board has no room for, in words for the user. */
  leftOut: string[];
  request: BundleRequest;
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
  const usual = usuallyLeftOut(config);
  const spare = spareExtras(config).filter((extra) => !usual.includes(extra));
  const firstExtras = (count: number): Extra[] => [...usual, ...spare.slice(0, count)];
  const bulkWithout = (count: number): Promise<number> =>
    cachedBulk(firmwareRequest(config, firstExtras(count)));
  const without = async (count: number): Promise<Firmware> => {
    const leftOut = firstExtras(count);
    const request = firmwareRequest(config, leftOut);
    const built = await cachedBundle(request);
    return {
      ...built,
      stored: FIRMWARE_MARK + built.stored,
      leftOut: leftOut.map(({ title }) => title),
      request,
    };
  };

  // A build takes several times as long as a link, so bulk decides which one to begin with.
  const budget = firmwareBudget(config);
  const looksSmallEnough = async (count: number): Promise<boolean> =>
    (await bulkWithout(count)) * USUAL_BYTES_PER_BULK <= budget;
  let count = await leastThatPasses(looksSmallEnough, spare.length);
  let firmware = await without(count);

  for (; count > 0 && firmware.stored.length <= budget; count--) {
    const growth = (await bulkWithout(count - 1)) / (await bulkWithout(count));
    if (firmware.stored.length * growth * LEAST_SHARE > budget) break;
    const fuller = await without(count - 1);
    if (fuller.stored.length > budget) break;
    firmware = fuller;
  }
  while (firmware.stored.length > budget && count < spare.length) firmware = await without(++count);
  checkFirmwareSize(config, firmware.stored);
  return firmware;
}

export async function buildFirmware(config: RadioConfig): Promise<string> {
  return (await fitFirmware(config)).code;
}
