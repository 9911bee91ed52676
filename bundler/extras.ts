// What a firmware can do without. docs/configuration.md says which board carries what.
import { parsePart, type Part } from "./parts.js";
import type { RadioConfig } from "./radio-config.js";

/** Boards with no more variables than this lack the RAM for some extras, whatever their Storage. */
const SMALL_BOARD_VARIABLES = 2950;
/** An FM firmware has room for the receiver settings from this much Storage. */
const ROOMY_STORAGE_BYTES = 65536;

export interface Extra {
  /** The name of its switch; see constants.ts. */
  feature: string;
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
  { feature: "HAS_SETTINGS", title: "the receiver's set() and agc()", applies: receives },
  {
    feature: "HAS_TX_DETAILS",
    title: "the transmitter's details",
    applies: (part) => part.tx,
    needed: isDigital,
  },
  { feature: "HAS_PROPERTY_CHECKS", title: "property checks and GPO pins", applies: () => true },
  { feature: "HAS_RDS_EXTRA", title: "ECC, PTYN, EON, long PS and eRT", applies: receivesRds },
  { feature: "HAS_FONT", title: "the screen's larger font", applies: () => true },
  { feature: "HAS_OTHER_PARTS", title: "the table of other parts", applies: () => true },
  {
    feature: "HAS_RDS_AF",
    title: "RDS alternative frequencies",
    applies: receivesRds,
    needed: ({ rds }) => rds.followAF,
  },
  { feature: "HAS_RT_PLUS", title: "RT+ tags", applies: receivesRds },
  {
    feature: "HAS_TX_EXTRAS",
    title: "the transmitter's extras",
    applies: (part) => part.tx,
    onSmallBoards: true,
    needed: isDigital,
  },
  {
    feature: "HAS_TYPE_NAMES",
    title: "programme type names",
    applies: receivesRds,
    onSmallBoards: true,
  },
  {
    feature: "HAS_RDS_DATA",
    title: "RDS clock, call signs and flags",
    applies: receivesRds,
    onSmallBoards: true,
    needed: usesRdsData,
  },
  {
    feature: "HAS_RDS",
    title: "received RDS",
    applies: receivesRds,
    onSmallBoards: true,
    needed: usesRdsData,
  },
  { feature: "HAS_DOCTOR", title: "radio.doctor()", applies: () => true, onSmallBoards: true },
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
  const tight = config.board.storageBytes < ROOMY_STORAGE_BYTES && parsePart(config.part).fm;
  return spareExtras(config).filter((extra) =>
    isSmall(config) ? !extra.onSmallBoards : tight && extra.feature === "HAS_SETTINGS",
  );
}
