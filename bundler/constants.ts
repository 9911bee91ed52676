// Turns a user's configuration into the values of src/features.inline.ts and
// firmware/config.inline.ts, which decide what a firmware carries.
import { pathToFileURL } from "node:url";
import { type Extra, EXTRAS, isSmall } from "./extras.js";
import { BoardGlobal, utf8Bytes } from "./literal.js";
import { parsePart, partTableOf } from "./parts.js";
import { packagePath } from "./paths.js";
import type { RadioConfig } from "./radio-config.js";
import { transmitConstants } from "./transmit.js";

export const PATCH_FILE = "si47xx.patch";

/** As many as there are presets. */
const SMALL_BOARD_SCAN_LIMIT = 32;

const { REGIONS } = (await import(
  pathToFileURL(packagePath("build/board/src/modes/regions.inline.js")).href
)) as {
  REGIONS: Record<string, number[]>;
};

/** Text as UTF-8 bytes, and undefined for null. */
function forBoard(value: unknown): unknown {
  if (typeof value === "string") return utf8Bytes(value);
  if (Array.isArray(value)) return value.map(forBoard);
  if (typeof value === "object" && value !== null) return mapValues(value, forBoard);
  return value ?? undefined;
}

function mapValues<Value>(
  object: object,
  change: (value: Value) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value as Value)]),
  );
}

function boardGlobal(name: string | null): BoardGlobal | undefined {
  return name === null || name === "software" ? undefined : new BoardGlobal(name);
}

export function firmwareConstants(config: RadioConfig, leftOut: Extra[]): Record<string, unknown> {
  const { board, pins, ports, patchBytes, ...choices } = config;
  const part = parsePart(config.part);
  const small = isSmall(config);
  const patchedMode = part.takesSsbPatch ? "ssb" : part.tx ? "tx" : part.wb ? "wb" : "fm";
  const ssb = patchBytes > 0 && part.takesSsbPatch;
  const clock = config.clock === "crystal" ? undefined : config.clock;
  const extras = Object.fromEntries(
    EXTRAS.map((extra) => [extra.feature, !leftOut.includes(extra)]),
  );

  return {
    ...extras,
    IS_MODULE: false,
    ...(small && { SCAN_LIMIT: SMALL_BOARD_SCAN_LIMIT }),
    ...(!extras.HAS_OTHER_PARTS && { PART_TABLE: partTableOf(part) }),
    HAS_RCLK: clock !== undefined,
    HAS_AMPLIFIER_MUTE: pins.amplifierMute !== null,
    HAS_PATCH: patchBytes > 0,
    HAS_SOFTWARE_SEEK: config.region === "oirt",
    HAS_FM: part.fm,
    HAS_AM: part.am,
    HAS_WB: part.wb,
    HAS_TX: part.tx,
    HAS_SHORT_WAVE: part.shortWave,
    HAS_RDS: part.fm && part.rds && extras.HAS_RDS,
    HAS_TX_RDS: part.tx && part.rds,
    HAS_RDS_TYPE_NAMES: extras.HAS_TYPE_NAMES && config.region !== "us",
    HAS_RBDS_TYPE_NAMES: extras.HAS_TYPE_NAMES && config.region === "us",
    HAS_CALL_SIGNS: config.region === "us",
    HAS_SAME: part.same,
    CONFIG: {
      ...(forBoard(choices) as object),
      part: part.name,
      plan: REGIONS[config.region],
      clock,
      pins: mapValues(pins, boardGlobal),
      ports: mapValues(ports, boardGlobal),
      has: { fm: part.fm, am: part.am, ssb, wb: part.wb, tx: part.tx, audio: part.audio },
      patches: patchBytes > 0 ? { [patchedMode]: PATCH_FILE } : {},
      small,
      transmit: {
        ...transmitConstants(config),
        // The chip cannot transmit in the OIRT band.
        plan: REGIONS[config.region === "oirt" ? "eu" : config.region],
      },
      display: config.display ? (board.builtInDisplay ? "built-in" : "ssd1306") : undefined,
      knob: config.knob ? (pins.encoderA === null ? "buttons" : "encoder") : undefined,
    },
  };
}
