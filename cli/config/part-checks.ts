/** Finds choices that the fitted part cannot follow. */
import { type Part, PART_NAMES, PART_REVISIONS } from "../../bundler/parts.js";
import type { RadioConfig } from "../../bundler/radio-config.js";
import { transmitProblems } from "../../bundler/transmit.js";
import { foldKey } from "../json-file.js";
import { ConfigError } from "./schema.js";
import { nearest, show } from "./values.js";

/** In kHz: the ranges and steps of the guide's tune commands. */
type Range = [bottom: number, top: number, step: number];

const TRANSMIT: Range = [76000, 108000, 50];

/** Takes the marking on the chip too, such as "SI4735-D60-GU" or "Si4732-A10". */
export function findPart(written: string, source?: string): string {
  const folded = foldKey(written)
    .replace(/^47/, "si47")
    .replace(/g[mu]r?$/, "")
    .replace(/^si4732a10$/, "si4732");
  const part = [...PART_NAMES, ...PART_REVISIONS].find((name) => foldKey(name) === folded);
  if (part) return part;
  const revisions = PART_REVISIONS.filter((name) => name.startsWith(`${folded.slice(0, 6)}-`));
  const advice = /^si470[0-389]/.test(folded)
    ? "It speaks another protocol than the rest of the family."
    : `Did you mean "${nearest(written, revisions.length > 0 ? revisions : PART_NAMES)}"?`;
  throw new ConfigError([`part: ${show(written)} is not supported. ${advice}`], source);
}

function receiverRanges(part: Part): Range[] {
  const ranges: Range[] = [];
  if (part.am) ranges.push(part.shortWave ? [149, 23000, 1] : [520, 1710, 1]);
  if (part.fm) ranges.push([64000, 108000, 10]);
  if (part.wb) ranges.push([162400, 162550, 25]);
  return ranges;
}

function* outOfRange(key: string, kHz: number | null, ranges: Range[]): Generator<string> {
  const holds = ([bottom, top, step]: Range): boolean =>
    kHz === null || (kHz >= bottom && kHz <= top && (kHz - bottom) % step === 0);
  if (ranges.some(holds)) return;
  const words = ranges.map(
    ([bottom, top, step]) => `${bottom} to ${top} kHz${step > 1 ? ` in steps of ${step}` : ""}`,
  );
  yield `${key}: this part cannot tune ${kHz} kHz, only ${words.join(", or ")}.`;
}

export function* partProblems(config: RadioConfig, part: Part): Generator<string> {
  if (config.clock === "crystal" && !part.crystal) {
    yield `clock: the ${part.name} cannot use a crystal. Give the frequency of its RCLK.`;
  }
  const ranges = receiverRanges(part);
  if (ranges.length > 0) yield* outOfRange("frequency", config.frequency, ranges);
  else if (config.frequency !== null) {
    yield `frequency: the ${part.name} does not receive. Did you mean "transmit.frequency"?`;
  }
  const carrier = [...outOfRange("transmit.frequency", config.transmit.frequency, [TRANSMIT])];
  yield* carrier.length > 0 ? carrier : transmitProblems(config, part);
}
