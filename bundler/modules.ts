// The driver as Espruino modules.
import type { BundleRequest } from "./bundle.js";
import { cachedBundle } from "./cache.js";
import { packagePath } from "./paths.js";

/** Each module's entry below src/, then any other files whose exports it offers. */
export const MODULES: Record<string, string[]> = {
  Si47xx: ["index", "errors", "timer"],
  Si47xxSPI: ["bus/spi"],
  Si47xx3Wire: ["bus/three-wire"],
  Si47xxClock: ["chip/clock"],
  Si47xxPatch: ["chip/patch"],
  Si47xxReceiver: ["receiver/index"],
  Si47xxSeek: ["receiver/seek/index"],
  Si47xxProperties: ["chip/properties/index"],
  Si47xxSettings: ["receiver/settings"],
  Si47xxFM: ["fm/index"],
  Si47xxAM: ["am/index"],
  Si47xxSSB: ["ssb/index"],
  Si47xxWB: ["wb/index"],
  Si47xxTX: ["tx/index"],
  Si47xxSAME: ["same/decoder"],
  Si47xxRDS: ["rds/decoder"],
  Si47xxRDSData: ["rds/data"],
  Si47xxRDSExtra: ["rds/extra"],
  Si47xxDebug: ["debug/index"],
};

/** What `Si47xx` and `Si47xxFM` need to give PS and RadioText. */
export const FM_MODULES = ["Si47xx", "Si47xxReceiver", "Si47xxFM", "Si47xxRDS"];

const compiled = (file: string): string => packagePath(`build/board/src/${file}.js`);

export function moduleRequest(name: string): BundleRequest {
  // Si47xxDebug stands alone, since it also serves a flashed radio, which has no modules.
  const others = Object.entries(MODULES).filter(
    ([other]) => other !== name && name !== "Si47xxDebug",
  );
  const modules = new Map(
    others.flatMap(([other, files]) => files.map((file) => [compiled(file), other] as const)),
  );
  return { name, entry: compiled(MODULES[name][0]), kind: "module", modules };
}

export async function buildModule(name: string): Promise<string> {
  return (await cachedBundle(moduleRequest(name))).code;
}

export async function buildModules(): Promise<Record<string, string>> {
  const built: Record<string, string> = {};
  for (const name of Object.keys(MODULES)) built[name] = await buildModule(name);
  return built;
}

/** Each module as it is stored on a board. */
export async function storedModules(): Promise<Record<string, string>> {
  const stored: Record<string, string> = {};
  for (const name of Object.keys(MODULES))
    stored[name] = (await cachedBundle(moduleRequest(name))).stored;
  return stored;
}
