/** Which of the driver's modules go onto a board. */
import { parsePart } from "../../bundler/parts.js";
import type { RadioConfig } from "../../bundler/radio-config.js";
import { ConfigError } from "../config/index.js";
import { nearest, show } from "../config/values.js";
import { storedSize } from "./storage.js";

/** Left for the program that uses the modules. */
const PROGRAM_BYTES = 4096;

export interface ModuleChoice {
  /** Code by module name. */
  chosen: Record<string, string>;
  /** Modules that the part could use, but that there is no room for. */
  leftOut: string[];
  /** Every module that is not chosen. An earlier flash's copy might not match the new ones. */
  others: string[];
}

function isUsable(name: string, config: RadioConfig): boolean {
  const part = parsePart(config.part);
  const needs: [prefix: string, present: boolean][] = [
    ["Si47xxFM", part.fm],
    ["Si47xxAM", part.am],
    ["Si47xxSSB", part.takesSsbPatch && config.patchBytes > 0],
    ["Si47xxWB", part.wb],
    ["Si47xxSAME", part.same],
    ["Si47xxTX", part.tx],
    ["Si47xxRDS", part.rds],
  ];
  return needs.every(([prefix, present]) => present || !name.startsWith(prefix));
}

/** Modules that the driver loads only on demand, in the order in which they are given up. */
function spareModules({ bus, clock, patchBytes }: RadioConfig): string[] {
  return [
    "Si47xxDebug",
    "Si47xxRDSExtra",
    "Si47xxRDSData",
    ...(bus.startsWith("spi") ? [] : ["Si47xxSPI"]),
    ...(bus === "3wire" ? [] : ["Si47xx3Wire"]),
    ...(clock === "crystal" ? ["Si47xxClock"] : []),
    ...(patchBytes > 0 ? [] : ["Si47xxPatch"]),
  ];
}

function findModule(written: string, names: string[]): string {
  const lower = written.trim().toLowerCase();
  const name = names.find((candidate) =>
    [lower, `si47xx${lower}`].includes(candidate.toLowerCase()),
  );
  if (name) return name;
  const advice = `Did you mean "${nearest(written, names)}"?`;
  throw new ConfigError([`--modules: ${show(written)} is not a module. ${advice}`]);
}

/** The named modules, or else all that the part can use, and whatever those require. */
export function chooseModules(
  all: Record<string, string>,
  config: RadioConfig,
  named: string[] = [],
): ModuleChoice {
  const names = Object.keys(all);
  const asked = named.map((name) => findModule(name, names));
  const usable = names.filter((name) => isUsable(name, config));
  const wanted = new Set(asked.length > 0 ? asked : usable);
  for (const name of wanted) {
    for (const other of usable) if (all[name].includes(`require("${other}")`)) wanted.add(other);
  }

  const room = config.board.storageBytes - config.patchBytes - PROGRAM_BYTES;
  const size = (): number =>
    [...wanted].reduce((sum, name) => sum + storedSize(all[name].length), 0);
  const leftOut = spareModules(config).filter(
    (name) => size() > room && !asked.includes(name) && wanted.delete(name),
  );
  return {
    chosen: Object.fromEntries([...wanted].map((name) => [name, all[name]])),
    leftOut,
    others: names.filter((name) => !wanted.has(name)),
  };
}
