import { failure } from "../errors.js";
import type { Core } from "./core.js";
import { PART_TABLE } from "./parts.inline.js";

/** The traits of a part such as "si4735" with firmware of this major digit; 0 if unknown. */
export function lookUpTraits(part: string, firmware: string): number {
  const table = PART_TABLE;
  // Not indexOf, which on Espruino finds the start of what it seeks at the end of the table.
  let at = table.lastIndexOf("#" + part.substr(4, 2)) + 3;
  if (at < 3) return 0;
  while (table[at] > firmware && table[at + 6] !== "#") at += 6;
  return parseInt(table.substr(at + 1, 5), 36);
}

/** Takes in the reply to GET_REV or to the library query, which has CHIPREV at another place. */
export function learnIdentity(core: Core, reply: Uint8Array, dieAt: number): void {
  const text = String.fromCharCode;
  const part = "Si" + (4700 + reply[1]);
  const traits = lookUpTraits(part, text(reply[2]));
  // The firmware's version is two ASCII digits, unless the reply is noise.
  if (reply[2] >> 4 !== 3) throw failure("BUS", "Garbled reply: check the wiring");
  core._traits = traits || lookUpTraits(core._wiring.part || "si4735", text(reply[2]));
  core._answering = true;
  core._identity = {
    part,
    revision: text(reply[dieAt], reply[2], reply[3]),
    known: !!traits,
    component: text(reply[6], 0x2e, reply[7]),
    patch: (reply[4] << 8) | reply[5],
  };
}
