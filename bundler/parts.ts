// Part names, and what each can do. The facts are the driver's own table, as compiled.
import { importBoardCode } from "./paths.js";

interface PartTable {
  REVISIONS: Record<number, string[]>;
  packParts(parts: number[]): string;
  abilitiesOf(part: number, revision: string): Abilities;
}

export interface Abilities {
  fm: boolean;
  am: boolean;
  wb: boolean;
  tx: boolean;
  shortWave: boolean;
  rds: boolean;
  same: boolean;
  audio: boolean;
  /** Can run from a crystal. */
  crystal: boolean;
}

export interface Part extends Abilities {
  /** Without the revision: "si4735". */
  name: string;
  /** Such as "D60". */
  revision: string;
  /** Whether a patch for this part is the one that adds SSB. */
  takesSsbPatch: boolean;
}

const table = await importBoardCode<PartTable>("src/chip/parts.inline");

/** Every part without its revision, such as "si4735". */
export const PART_NAMES: string[] = Object.keys(table.REVISIONS).map(
  (part) => `si${4700 + Number(part)}`,
);

/** Every part with each of its revisions, such as "si4735-c40". */
export const PART_REVISIONS: string[] = PART_NAMES.flatMap((name) =>
  table.REVISIONS[Number(name.slice(4))].map((revision) => `${name}-${revision.toLowerCase()}`),
);

/** Reads "si4735", which means its latest revision, or "si4735-c40". */
export function parsePart(text: string): Part {
  const [name, suffix, ...rest] = text.toLowerCase().split("-");
  if (!PART_NAMES.includes(name) || rest.length > 0) {
    throw new Error(
      `Unknown part ${JSON.stringify(text)}. The parts are ${PART_NAMES.join(", ")}.`,
    );
  }
  const number = Number(name.slice(4));
  const revisions = table.REVISIONS[number];
  const revision = suffix?.toUpperCase() ?? revisions[revisions.length - 1];
  if (!revisions.includes(revision)) {
    throw new Error(
      `The ${name} has no revision ${JSON.stringify(suffix)}, only ${revisions.join(", ")}.`,
    );
  }
  return {
    name,
    revision,
    takesSsbPatch: [32, 34, 35].includes(number),
    ...table.abilitiesOf(number, revision),
  };
}

/** The driver's table of parts, cut down to this one. */
export function partTableOf(part: Part): string {
  return table.packParts([Number(part.name.slice(4))]);
}
