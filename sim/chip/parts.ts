import type { Component } from "./types.js";

export interface Part {
  /** Such as "Si4735-D60". */
  name: string;
  /** The last two digits, as GET_REV gives them. */
  number: number;
  /** The number that the guide's part lists know it by: an Si4732 is an Si4735. */
  listedAs: number;
  /** Die letter and firmware digits, such as "D60". Later revisions compare as greater. */
  revision: string;
  library: number;
  /** The version of each component, or 0 if the part lacks it. */
  versions: Record<Component, number>;
}

type Row = [
  parts: number[],
  revision: string,
  library: number,
  versions: Partial<Record<Component, number>>,
];

/** Tables 30 to 41, with each part's latest revision last. */
const ROWS: Row[] = [
  [[4, 5], "B20", 8, { fm: 2 }],
  [[4, 5], "C40", 10, { fm: 5 }],
  [[6], "B20", 8, { fm: 3 }],
  [[6], "C30", 10, { fm: 5.1 }],
  [[84, 85], "B20", 8, { fm: 2 }],
  [[4, 5, 6, 84, 85], "D50", 11, { fm: 7 }],
  [[4, 5], "D60", 11, { fm: 7 }],
  [[7], "B20", 9, { wb: 1 }],
  [[10], "A10", 0, { tx: 1 }],
  [[10, 11, 12, 13], "A20", 4, { tx: 2 }],
  [[10, 11, 12, 13], "B30", 8, { tx: 3 }],
  [[10, 11, 12, 13], "B31", 8, { tx: 3.1 }],
  [[20], "A10", 4, { tx: 2, fm: 1 }],
  [[20, 21], "B20", 8, { tx: 3, fm: 2 }],
  [[30], "A10", 4, { fm: 1, am: 1 }],
  [[30, 31], "B20", 9, { fm: 2, am: 2 }],
  [[34, 35], "B20", 9, { fm: 2, am: 2.1 }],
  [[30, 31, 34, 35], "C40", 10, { fm: 6, am: 5 }],
  [[30, 31, 34, 35], "D50", 11, { fm: 7, am: 6 }],
  [[30, 31, 32, 34, 35], "D60", 11, { fm: 7, am: 6 }],
  [[36, 37], "B20", 9, { fm: 2, am: 2, wb: 1 }],
  [[36, 37], "C40", 10, { fm: 6, am: 5, wb: 5 }],
  [[38, 39], "B20", 9, { fm: 2, wb: 1 }],
  [[38, 39], "C40", 10, { fm: 6, wb: 5 }],
  [[40, 41, 44, 45], "C10", 10, { fm: 4, am: 3 }],
  [[42, 43], "C10", 10, { fm: 4, am: 3, wb: 3 }],
  [[49], "C10", 10, { fm: 4 }],
];

/** Every part at every revision. */
export const PARTS: readonly Part[] = ROWS.flatMap(([numbers, revision, library, versions]) =>
  numbers.map((number) => ({
    name: `Si${4700 + number}-${revision}`,
    number,
    listedAs: number === 32 ? 35 : number,
    revision,
    library,
    versions: { fm: 0, am: 0, wb: 0, tx: 0, ...versions },
  })),
);

/** Takes "si4735" (the latest revision) or "si4735-c40", in either letter case. */
export function findPart(name: string): Part {
  const [base, ...suffix] = name.toLowerCase().split("-");
  const revisions = PARTS.filter((part) => `si${4700 + part.number}` === base);
  const wanted = suffix.join("-").toUpperCase();
  const part = revisions.findLast(({ revision }) => suffix.length === 0 || revision === wanted);
  if (part) return part;
  const known = revisions.map((each) => each.name.toLowerCase()).join(", ");
  throw new RangeError(`The simulator has no part "${name}".${known && ` It has ${known}.`}`);
}

export function isOneOf(part: Part, ...numbers: number[]): boolean {
  return numbers.includes(part.listedAs);
}

/** Si473x is `inFamily(part, 3)`. */
export function inFamily(part: Part, tens: number): boolean {
  return Math.floor(part.listedAs / 10) === tens;
}

/** Table 1. */
export function receivesRds(part: Part): boolean {
  return isOneOf(part, 5, 6, 21, 31, 35, 37, 39, 41, 43, 45, 49, 85);
}

export function transmitsRds(part: Part): boolean {
  return isOneOf(part, 11, 13, 21);
}

/** Table 1: long and short wave. */
export function hasAllAmBands(part: Part): boolean {
  return isOneOf(part, 34, 35, 42, 43, 44, 45);
}

/** The guide's "Si4706-C30 and later, Si474x, Si4704/05/30/31/34/35/84/85-D50 and later". */
export function hasMultipath(part: Part): boolean {
  return inFamily(part, 4) || part.revision >= (isOneOf(part, 6) ? "C30" : "D50");
}

/** The parts that have a component's digital audio properties. */
export function hasDigitalAudio(part: Part, component: Component): boolean {
  const version = part.versions[component];
  if (component === "tx") return version >= 2;
  if (component === "wb") return version >= 3 && isOneOf(part, 37, 39, 43);
  return (
    isOneOf(part, 5, 6, 21, 31, 35, 37, 39, 41, 43, 45, 84, 85) ||
    (isOneOf(part, 30, 34) && part.revision >= "D60")
  );
}

/** In units of 10 kHz (FM_TUNE_FREQ). */
export function lowestFmFrequency(part: Part): number {
  return part.versions.fm <= 2 ? 7600 : 6400;
}
