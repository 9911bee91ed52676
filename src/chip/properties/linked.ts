// The optional check of properties and commands against the part.
import { HAS } from "../../switches.inline.js";
import { checkRaw } from "./check.js";

/** @inline */
export function partCheck(): typeof checkRaw | undefined {
  return HAS.propertyChecks ? checkRaw : undefined;
}
