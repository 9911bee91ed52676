// The optional parts of the transmitter. Each builds on those before it.
import { HAS } from "../switches.inline.js";
import { DETAILS } from "./parts/details.js";
import { EXTRAS } from "./parts/extras.js";
import { RDS_EXTRAS } from "./parts/rds-extras.js";
import { RDS } from "./parts/rds.js";
import type { TxPart } from "./types.js";

export function linkedParts(): TxPart[] {
  const parts: TxPart[] = HAS.txExtras ? [EXTRAS] : [];
  if (HAS.txRds) parts.push(RDS, HAS.txExtras ? RDS_EXTRAS : {});
  if (HAS.txDetails) parts.push(DETAILS);
  return parts;
}
