// What a firmware can do without. docs/configuration.md says which board carries what.
import { parsePart, type Part } from "./parts.js";
import type { RadioConfig } from "./radio-config.js";

/** Boards with no more variables than this lack the RAM for some extras, whatever their Storage. */
const SMALL_BOARD_VARIABLES = 2950;

export type Feature =
  | "settings"
  | "txDetails"
  | "propertyChecks"
  | "rdsExtra"
  | "font"
  | "otherParts"
  | "alternativeFrequencies"
  | "textTags"
  | "txExtras"
  | "typeNames"
  | "rdsData"
  | "rds"
  | "doctor";

export interface Extra {
  /** What constants.ts knows it by. */
  feature: Feature;
  /** For the user. */
  title: string;
  /** Whether this part has a use for it. */
  applies(part: Part): boolean;
  /** Whether the small boards carry it. */
  onSmallBoards?: boolean;
  /** Whether the user's configuration depends on it. */
  needed?(config: RadioConfig): boolean;
}

const receives = (part: Part): boolean => part.fm || part.wb;
const receivesRds = (part: Part): boolean => part.fm && part.rds;
const usesRdsData = ({ rds }: RadioConfig): boolean => rds.followAF || rds.trafficVolume !== null;
const isDigital = (config: RadioConfig): boolean => config.transmit.digital;

/** In the order in which they go when Storage runs short. None needs one that comes before it. */
export const EXTRAS: Extra[] = [
  { feature: "settings", title: "the receiver's set() and agc()", applies: receives },
  {
    feature: "txDetails",
    title: "the transmitter's details",
    applies: (part) => part.tx,
    needed: isDigital,
  },
  {
    feature: "propertyChecks",
    title: "property checks and GPO pins",
    applies: () => true,
  },
  {
    feature: "rdsExtra",
    title: "ECC, PTYN, EON, long PS and eRT",
    applies: receivesRds,
  },
  { feature: "font", title: "the screen's larger font", applies: () => true },
  { feature: "otherParts", title: "the table of other parts", applies: () => true },
  {
    feature: "alternativeFrequencies",
    title: "RDS alternative frequencies",
    applies: receivesRds,
    needed: ({ rds }) => rds.followAF,
  },
  { feature: "textTags", title: "RT+ tags", applies: receivesRds },
  {
    feature: "txExtras",
    title: "the transmitter's extras",
    applies: (part) => part.tx,
    onSmallBoards: true,
    needed: isDigital,
  },
  {
    feature: "typeNames",
    title: "programme type names",
    applies: receivesRds,
    onSmallBoards: true,
  },
  {
    feature: "rdsData",
    title: "RDS clock, call signs and flags",
    applies: receivesRds,
    onSmallBoards: true,
    needed: usesRdsData,
  },
  {
    feature: "rds",
    title: "received RDS",
    applies: receivesRds,
    onSmallBoards: true,
    needed: usesRdsData,
  },
  {
    feature: "doctor",
    title: "radio.doctor()",
    applies: () => true,
    onSmallBoards: true,
  },
];

export function isSmall({ board }: RadioConfig): boolean {
  return board.variables <= SMALL_BOARD_VARIABLES;
}

/** The extras that this radio could use and can do without. */
export function spareExtras(config: RadioConfig): Extra[] {
  const part = parsePart(config.part);
  return EXTRAS.filter((extra) => extra.applies(part) && !extra.needed?.(config));
}

/** What a board leaves out even before the firmware is measured. */
export function usuallyLeftOut(config: RadioConfig): Extra[] {
  if (!isSmall(config)) return [];
  const { fm, tx, rds } = parsePart(config.part);
  // Two drivers with RDS and a whole panel leave too few variables for garbage.
  const isCrowded = fm && tx && rds && config.display && config.knob;
  return spareExtras(config).filter(({ feature, onSmallBoards }) =>
    isCrowded ? feature !== "doctor" : !onSmallBoards,
  );
}
