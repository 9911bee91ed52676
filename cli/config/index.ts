/** From radio.json and the flags to a checked `RadioConfig`. */
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { BOARDS, type Pins } from "../../boards/index.js";
import { parsePart } from "../../bundler/parts.js";
import type { RadioConfig } from "../../bundler/radio-config.js";
import { readTextFile } from "../../sim/text-file.js";
import { sameCode } from "../counties/describe.js";
import { foldKey, isRecord, parseJson } from "../json-file.js";
import { readPatch } from "../patch-file.js";
import { findPart, partProblems } from "./part-checks.js";
import { resolvePins, resolvePorts } from "./pins.js";
import { applySchema, ConfigError } from "./schema.js";
import { show, suggest } from "./values.js";
import { wiringProblems } from "./wiring-checks.js";

export { ConfigError };

const MAX_CONFIG_BYTES = 64 * 1024;
const DEFAULT_RCLK_HZ = 32768;
const DEFAULT_FILE = "radio.json";
const OVERRIDES = ["board", "part", "bus", "region"] as const;

/** The flags that override radio.json. */
export type ConfigFlags = Partial<Record<(typeof OVERRIDES)[number] | "patch", string>> & {
  /** The board to take when neither a flag nor the file names one. */
  defaultBoard?: string;
};

/** A radio's configuration, and the patch that goes with it. */
export interface Radio {
  config: RadioConfig;
  patch: Uint8Array | null;
  /** The counties' codes with as many digits as they were written with. */
  givenCounties: string[];
}

/** What the schema gives: everything but what depends on the board or the part. */
type Choices = Omit<RadioConfig, "board" | "clock" | "pins" | "ports" | "patchBytes"> & {
  $schema?: string;
  board: string;
  clock?: RadioConfig["clock"];
  pins: Partial<Pins>;
  patch: string | null;
};

/** Gives a command the `[radio.json]` argument and the flags that `loadConfig` takes. */
export function addConfigOptions(command: Command): Command {
  return command
    .argument("[radio.json]", "your choices (default: ./radio.json, if there is one)")
    .option("--board <name>", BOARDS.map((board) => board.name).join(", "))
    .option("--part <name>", "the chip, such as si4735 or si4735-c40")
    .option("--bus <name>", "i2c, spi, spi-sdio, 3wire")
    .option("--region <name>", "us, eu, jp, au, br, oirt");
}

function findBoard(written: string, source?: string): RadioConfig["board"] {
  const fold = (name: string): string => foldKey(name).replace(/^espruino|\./g, "");
  const board = BOARDS.find(({ name, title }) => [name, title].map(fold).includes(fold(written)));
  if (board) return board;
  const names = BOARDS.map(({ name }) => name);
  throw new ConfigError(
    [`board: ${show(written)} is not known. ${suggest(written, names)}`],
    source,
  );
}

function withFlags(written: unknown, flags: ConfigFlags): unknown {
  const given = OVERRIDES.filter((key) => flags[key] !== undefined);
  const overrides = Object.fromEntries(given.map((key) => [key, flags[key]]));
  // Checked alone first, so that a mistake in a flag is not blamed on the file.
  applySchema(overrides);
  if (!isRecord(written)) return written;
  const kept = Object.entries(written).filter(([key]) => !Object.hasOwn(overrides, foldKey(key)));
  const namesBoard = kept.some(([key]) => foldKey(key) === "board");
  const defaults = flags.defaultBoard && !namesBoard ? { board: flags.defaultBoard } : {};
  return { ...defaults, ...Object.fromEntries(kept), ...overrides };
}

/** A patch's path starts from `file`'s folder. `source` starts each message. */
export function resolveRadio(
  written: unknown,
  flags: ConfigFlags,
  file?: string,
  source = file,
): Radio {
  const { patch: patchPath, ...choices } = applySchema(
    withFlags(written, flags),
    source,
  ) as Choices;
  delete choices.$schema;
  const board = findBoard(choices.board, flags.board ? undefined : source);
  const part = findPart(choices.part, flags.part ? undefined : source);
  const abilities = parsePart(part);
  const pins = resolvePins({ ...choices, board }, choices.pins);
  const patchFile = flags.patch ?? (patchPath && resolve(dirname(file ?? "."), patchPath));
  const patch = patchFile ? readPatch(patchFile) : null;
  const hasKnob = Boolean(pins.encoderA ?? pins.button) || board.builtInButtons.length > 0;
  const givenCounties = [...new Set(choices.counties ?? [])];
  const config: RadioConfig = {
    ...choices,
    board,
    part,
    clock: choices.clock ?? (abilities.crystal ? "crystal" : DEFAULT_RCLK_HZ),
    pins,
    ports: resolvePorts({ ...choices, board }, pins),
    display: choices.display && (board.builtInDisplay || pins.sda !== null),
    knob: choices.knob && hasKnob,
    counties: [...new Set(givenCounties.map(sameCode))],
    patchBytes: patch?.length ?? 0,
  };
  const problems = [...partProblems(config, abilities), ...wiringProblems(config)];
  if (problems.length > 0) throw new ConfigError(problems, source);
  return { config, patch, givenCounties };
}

/** The configuration for an object of radio.json's shape. */
export function resolveConfig(written: unknown, flags: ConfigFlags = {}): RadioConfig {
  return resolveRadio(written, flags).config;
}

/** Reads `file`, or ./radio.json if there is one, and the patch that it or the flags name. */
export function loadRadio(file: string | undefined, flags: ConfigFlags = {}): Radio {
  const path = file ?? (existsSync(DEFAULT_FILE) ? DEFAULT_FILE : undefined);
  const written = path ? parseJson(readTextFile(path, MAX_CONFIG_BYTES), path) : {};
  return resolveRadio(written, flags, path);
}

export function loadConfig(file: string | undefined, flags: ConfigFlags = {}): RadioConfig {
  return loadRadio(file, flags).config;
}
