// From a North American call sign to its PI: the reverse of ../callsign.ts.
import { failure } from "../../errors.js";
import { THREE_LETTER_CALLS } from "../names.inline.js";

/** Takes "KUFX", "wgn" or "CJAY-FM". Throws RANGE for a call sign that has no PI. */
export function piOfCallSign(callSign: string): number {
  const call = ("" + callSign).toUpperCase().split("-")[0];
  const letter = (at: number): number => call.charCodeAt(at) - 65;
  const long = call.length === 4;
  let pi = 0;
  if ((long || call.length === 3) && !/[^A-Z]/.test(call)) {
    const canadian = "FHIJK".indexOf(call[1]);
    if (call[0] === "C" && canadian >= 0) {
      // The fourth letter is optional, and codes that end in 00 are skipped.
      const count = canadian * 702 + letter(2) * 27 + (long ? letter(3) + 1 : 0);
      return 0xc101 + count + Math.floor(count / 255);
    }
    if (!long) {
      // Espruino's indexOf() would match part of a call sign at the very end.
      const table = THREE_LETTER_CALLS + " ";
      let at = table.indexOf(call);
      while (at > 0 && at % 3) at = table.indexOf(call, at + 1);
      if (at >= 0) pi = 0x9950 + at / 3;
    } else if (call[0] === "K" || call[0] === "W") {
      pi = (call[0] === "K" ? 0x1000 : 0x54a8) + letter(1) * 676 + letter(2) * 26 + letter(3);
    }
  }
  if (!pi) throw failure("RANGE", "No PI for the call sign " + JSON.stringify(callSign));
  // p0qr is sent as Apqr, and pq00 as AFpq. p000 takes both steps.
  if (!(pi & 0xf00)) pi = 0xa000 | ((pi >> 4) & 0xf00) | (pi & 255);
  return pi & 255 ? pi : 0xaf00 | (pi >> 8);
}
