/** Which of the driver's modules go onto a board. */
import { parsePart } from "../../bundler/parts.js";
import type { RadioConfig } from "../../bundler/radio-config.js";
import { tokenise } from "../../bundler/stored/tokenise.js";
import { ConfigError } from "../config/index.js";
import { nearest, show } from "../config/values.js";
import type { Program } from "../program-file.js";
import { storedSize } from "./storage.js";

/** Left for the program that uses the modules. */
const PROGRAM_BYTES = 4096;
/** Helpers that single calls load. A program loses them last, and in this order. */
const CALL_HELPERS = ["Si47xxSettings", "Si47xxProperties", "Si47xxSeek"];
/** The modules that are of no use without one of those. */
const ALWAYS_NEEDS: Record<string, string[]> = {
  Si47xxDebug: ["Si47xxProperties"],
  Si47xxSettings: ["Si47xxProperties"],
};

export interface ModuleChoice {
  /** Tokenised code by module name, as is the `all` that it is chosen from. */
  chosen: Record<string, string>;
  /** Modules that the part could use, but that there is no room for. */
  leftOut: string[];
}

function isUsable(name: string, config: RadioConfig): boolean {
  const part = parsePart(config.part);
  const needs: [prefix: string, present: boolean][] = [
    ["Si47xxFM", part.fm],
    ["Si47xxAM", part.am],
    ["Si47xxSSB", part.takesSsbPatch && config.patchBytes > 0],
    ["Si47xxWB", part.wb],
    // The weather band loads its decoder on any part, unless the program says which part it has.
    ["Si47xxSAME", part.wb],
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

/** `first`, and each of the `usable` modules that those may come to load. */
function withRequired(all: Record<string, string>, first: string[], usable: string[]): Set<string> {
  const wanted = new Set(first);
  for (const name of wanted) {
    for (const other of usable) if (all[name].includes(tokenise(`"${other}"`))) wanted.add(other);
  }
  return wanted;
}

function sizeOf(all: Record<string, string>, names: Iterable<string>): number {
  return [...names].reduce((sum, name) => sum + storedSize(all[name].length), 0);
}

/** Gives up one `spare` module after another, until the rest fit in `room` bytes. */
function fit(
  all: Record<string, string>,
  wanted: Set<string>,
  spare: string[],
  room: number,
): ModuleChoice {
  const leftOut = spare.filter((name) => sizeOf(all, wanted) > room && wanted.delete(name));
  return { chosen: Object.fromEntries([...wanted].map((name) => [name, all[name]])), leftOut };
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
  const wanted = withRequired(all, asked.length > 0 ? asked : usable, usable);
  const spare = spareModules(config).filter((name) => !asked.includes(name));
  return fit(all, wanted, spare, config.board.storageBytes - config.patchBytes - PROGRAM_BYTES);
}

/** The modules that a program requires and, as far as they fit beside it, those that they may load. */
export function chooseForProgram(
  all: Record<string, string>,
  config: RadioConfig,
  { name, code, modules, computesNames }: Program,
): ModuleChoice {
  const { board, patchBytes } = config;
  const usable = Object.keys(all).filter((each) => isUsable(each, config));
  const loadable = [...usable, "Si47xxSAME"];
  const wanted = withRequired(all, [...modules, ...(computesNames ? usable : [])], loadable);
  const kept = modules.flatMap((each) => [each, ...(ALWAYS_NEEDS[each] ?? [])]);
  const spare = [...spareModules(config), ...CALL_HELPERS].filter((each) => !kept.includes(each));
  const room =
    board.storageBytes - storedSize(code.length) - (patchBytes && storedSize(patchBytes));
  const choice = fit(all, wanted, spare, room);
  const excess = sizeOf(all, Object.keys(choice.chosen)) - room;
  if (excess <= 0) return choice;
  throw new Error(
    `${name} does not fit: with its modules${patchBytes ? " and the patch" : ""} it takes ` +
      `${board.storageBytes + excess} bytes, and the Storage of the ${board.title} has ${board.storageBytes}.`,
  );
}
