// radio.json's `transmit` as the firmware takes it, checked by the driver's own rules.
import { createHash } from "node:crypto";
import { utf8Bytes } from "./literal.js";
import type { Part } from "./parts.js";
import { importBoardCode } from "./paths.js";
import type { RadioConfig } from "./radio-config.js";

type Settings = Record<string, unknown>;

type Programme = { _settings: Settings };

const { changeProgramme } = await importBoardCode<{
  changeProgramme(old: Programme, change: Settings, parts: unknown[]): Programme;
}>("src/tx/change");
const { linkedParts } = await importBoardCode<{ linkedParts(): unknown[] }>("src/tx/linked");

/** The keys that were given, with text as UTF-8 bytes and a call sign as its PI. Throws if they do not fit. */
function transmitSettings({ transmit }: RadioConfig): Settings {
  const given = Object.entries(transmit)
    .filter(([key, value]) => value !== null && key !== "digital")
    .map(([key, value]) => [key, typeof value === "string" ? utf8Bytes(value) : value]);
  const settings = changeProgramme(
    { _settings: {} },
    Object.fromEntries(given),
    linkedParts(),
  )._settings;
  // These follow from the rest, and must not override what the owner has chosen since.
  delete settings.onAir;
  delete settings.rds;
  return settings;
}

export function transmitConstants(config: RadioConfig): Settings {
  const settings = transmitSettings(config);
  const stamp = createHash("sha256").update(JSON.stringify(settings)).digest().readUInt16BE() + 1;
  return { settings, stamp, digital: config.transmit.digital };
}

/** What is wrong with `transmit`, for this part. */
export function* transmitProblems(config: RadioConfig, part: Part): Generator<string> {
  const { transmit } = config;
  try {
    transmitSettings(config);
  } catch (error) {
    yield `transmit: ${(error as Error).message}.`;
  }
  if (transmit.pi !== null && transmit.callsign !== null) {
    yield "transmit: give pi or callsign, not both.";
  }
  if (!part.tx) return;
  for (const key of ["ps", "rt", "pi", "callsign", "pty"] as const) {
    if (!part.rds && transmit[key] !== null) yield `transmit.${key}: the ${part.name} has no RDS.`;
  }
  if (transmit.digital && config.clock === "crystal") {
    yield 'transmit.digital: DCLK takes a pin of the crystal. Give the frequency of RCLK as "clock".';
  }
}
