// Turns a user's configuration into the values of the board code's `*.inline.ts` files: the switches
// that decide what a firmware carries, the user's choices, and tables cut down to what is needed.
import { type Extra, type Feature, isSmall } from "./extras.js";
import { BoardGlobal, utf8Bytes } from "./literal.js";
import { parsePart, type Part, partTableOf } from "./parts.js";
import { importBoardCode } from "./paths.js";
import type { RadioConfig } from "./radio-config.js";
import { transmitConstants } from "./transmit.js";

export const PATCH_FILE = "si47xx.patch";

const FM_BOTTOM_KHZ = 64_000;
const FM_TOP_KHZ = 108_000;

/** A compaction of Storage takes a larger page from the heap. */
const LARGEST_PAGE_ON_STACK = 16_384;

/** As many as there are presets. */
const SMALL_BOARD_SCAN_LIMIT = 32;

const { REGIONS } = await importBoardCode<{
  REGIONS: Record<string, { _fm: object; _mediumWaveStep: number }>;
}>("src/regions.inline");
const TX_RULES = await importBoardCode<{ BASIC_RULES: string; EXTRA_RULES: string }>(
  "src/tx/rules.inline",
);
const { FEW_STAND_INS } = await importBoardCode<{ FEW_STAND_INS: string }>(
  "src/rds/encode/stand-ins.inline",
);

type Carries = (feature: Feature) => boolean;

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

const hasSsb = ({ patchBytes }: RadioConfig, part: Part): boolean =>
  patchBytes > 0 && part.takesSsbPatch;

/** Without the table of other parts, any chip is taken for the configured one. */
const mayHaveShortWave = (part: Part, carries: Carries): boolean =>
  part.shortWave || carries("otherParts");

/** The chip cannot transmit in the OIRT band. */
const transmitRegion = ({ region }: RadioConfig): string => (region === "oirt" ? "eu" : region);

/** src/switches.inline.ts */
function driverSwitches(config: RadioConfig, part: Part, carries: Carries): object {
  return {
    referenceClock: config.clock !== "crystal",
    patch: config.patchBytes > 0,
    propertyChecks: carries("propertyChecks"),
    settings: carries("settings"),
    ownBand: false,
    softwareSeek: config.region === "oirt",
    rds: part.rds && carries("rds"),
    rdsData: carries("rdsData"),
    callSigns: config.region === "us",
    alternativeFrequencies: carries("alternativeFrequencies"),
    textTags: carries("textTags"),
    rdsExtra: carries("rdsExtra"),
    same: part.same,
    txRds: part.rds,
    txExtras: carries("txExtras"),
    txDetails: carries("txDetails"),
  };
}

/** firmware/switches.inline.ts */
function firmwareSwitches(config: RadioConfig, part: Part, carries: Carries): object {
  const rds = part.fm && part.rds && carries("rds");
  return {
    i2cBus: config.bus === "i2c",
    threeWireBus: config.bus === "3wire",
    fm: part.fm,
    am: part.am,
    ssb: hasSsb(config, part),
    weather: part.wb,
    transmitter: part.tx,
    knob: config.knob,
    encoder: config.pins.encoderA !== null,
    display: config.display,
    builtInDisplay: Boolean(config.board.builtInDisplay),
    ownTypeface: carries("font"),
    rds,
    rdsData: rds && carries("rdsData"),
    followAF: rds && config.rds.followAF,
    trafficVolume: rds && part.audio && Boolean(config.rds.trafficVolume),
    quietChannel: part.tx && carries("txExtras"),
    doctor: carries("doctor"),
    room: !isSmall(config),
    tidyHeap: config.board.storagePageBytes > LARGEST_PAGE_ON_STACK,
  };
}

/** Only a guess at what the start will ask for: a wrong or missing one costs time, and nothing else. */
function componentsByBand(config: RadioConfig, part: Part, patchedMode?: string): object {
  const has = {
    fm: part.fm,
    mw: part.am,
    lw: part.am,
    sw: part.am,
    wb: part.wb,
    tx: part.tx && !config.transmit.digital,
  };
  const func = { fm: 0, mw: 1, lw: 1, sw: 1, tx: 2, wb: 3 };
  const plain = Object.entries(func).filter(([band]) => has[band as "fm"] && band !== patchedMode);
  const kHz = config.frequency ?? (part.wb ? config.weather.channel : null) ?? 0;
  const usual = part.fm ? "fm" : part.wb ? "wb" : "tx";
  const first = kHz > FM_TOP_KHZ ? "wb" : kHz > 0 && kHz < FM_BOTTOM_KHZ ? "mw" : usual;
  const components = Object.fromEntries(plain);
  return { ...components, "": components[first] };
}

/** firmware/config.inline.ts */
function choicesOf(config: RadioConfig, part: Part, carries: Carries): object {
  const { board, pins, ports, patchBytes } = config;
  const patchedMode = part.takesSsbPatch ? "ssb" : part.tx ? "tx" : part.wb ? "wb" : "fm";
  return {
    ...(forBoard({ ...config, board: null }) as object),
    part: part.name,
    fm: REGIONS[config.region]._fm,
    mediumWaveStep: REGIONS[config.region]._mediumWaveStep,
    shortWave: part.shortWave,
    mayHaveShortWave: mayHaveShortWave(part, carries),
    pageBytes: board.storagePageBytes < LARGEST_PAGE_ON_STACK ? board.storagePageBytes : 0,
    same: part.same,
    clock: config.clock === "crystal" ? undefined : config.clock,
    pins: mapValues(pins, boardGlobal),
    ports: mapValues(ports, boardGlobal),
    components:
      config.clock === "crystal" && !isSmall(config)
        ? componentsByBand(config, part, patchBytes > 0 ? patchedMode : undefined)
        : undefined,
    patches: patchBytes > 0 ? { [patchedMode]: PATCH_FILE } : {},
    transmit: { ...transmitConstants(config), channels: REGIONS[transmitRegion(config)]._fm },
  };
}

/** The driver's tables, less the rows that this radio cannot come to read. */
function tablesOf(config: RadioConfig, part: Part, carries: Carries): object {
  const regions = part.tx ? [config.region, transmitRegion(config)] : [config.region];
  const isRbds = config.region === "us";
  return {
    REGIONS: Object.fromEntries(regions.map((region) => [region, REGIONS[region]])),
    REGION_ERROR: "",
    ...(!part.fm && { FM_RULES: "", FM_SETTINGS: "" }),
    ...(!part.am && { AM_RULES: "", AM_SETTINGS: "" }),
    ...(!part.wb && { WB_RULES: "", WB_SETTINGS: "" }),
    ...(!mayHaveShortWave(part, carries) && { METRES: [], BOTTOMS: [], TOPS: [] }),
    ...(!part.tx && { TX_RULES: "" }),
    ...(!carries("settings") && { SSB_SETTINGS: "" }),
    ...(!carries("otherParts") && { PART_TABLE: partTableOf(part) }),
    ...((isRbds || !carries("typeNames")) && { RDS_TYPE_NAMES: [] }),
    ...((!isRbds || !carries("typeNames")) && { RBDS_TYPE_NAMES: [] }),
    ...(!carries("txDetails") && {
      SETTING_RULES: TX_RULES.EXTRA_RULES,
      UNKNOWN_SETTING: "UNSUPPORTED",
    }),
    ...(!carries("txExtras") && { SETTING_RULES: TX_RULES.BASIC_RULES, STAND_INS: FEW_STAND_INS }),
    ...(isSmall(config) && {
      SCAN_LIMIT: SMALL_BOARD_SCAN_LIMIT,
      USUAL_SCAN_LIMIT: SMALL_BOARD_SCAN_LIMIT,
    }),
  };
}

export function firmwareConstants(config: RadioConfig, leftOut: Extra[]): Record<string, unknown> {
  const part = parsePart(config.part);
  const carries: Carries = (feature) => !leftOut.some((extra) => extra.feature === feature);
  return {
    HAS: driverSwitches(config, part, carries),
    WITH: firmwareSwitches(config, part, carries),
    CONFIG: choicesOf(config, part, carries),
    ...tablesOf(config, part, carries),
  };
}
