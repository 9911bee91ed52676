// North American call signs, which RBDS packs into the PI.

import { THREE_LETTER_CALLS } from "./names.inline.js";
import type { Station } from "./types.js";

const enum Pi {
  /** Stations with TMC may replace their first digit by 1, so 1xxx could be any of nine stations. */
  FirstCertain = 0x2000,
  FirstK = 0x1000,
  FirstW = 0x54a8,
  FirstThreeLetter = 0x9950,
  FirstCanadian = 0xc101,
}

/** Reports `callsign` or `network`, or nothing if the PI is ambiguous or unassigned. */
export function reportCallSign(station: Station): void {
  const letter = (count: number): string => String.fromCharCode(65 + (Math.floor(count) % 26));
  let pi = station._pi;
  let call = "";
  let count = 0;
  if (pi < Pi.FirstCertain) return;
  // pq00 is sent as AFpq, and p0qr as Apqr. p000 takes both steps.
  if (pi >> 8 === 0xaf) pi = (pi & 255) << 8;
  if (pi >> 12 === 0xa) pi = ((pi & 0xf00) << 4) | (pi & 255);

  if (pi >= Pi.FirstK && pi < Pi.FirstThreeLetter) {
    // W calls follow the 26 * 26 * 26 K calls.
    count = pi - Pi.FirstK;
    call = (pi < Pi.FirstW ? "K" : "W") + letter(count / 676) + letter(count / 26) + letter(count);
  } else if (pi >> 12 === 9) {
    call = THREE_LETTER_CALLS.substr(3 * (pi - Pi.FirstThreeLetter), 3).replace("+++", "");
  } else if (station._pi < 0xb000) {
    return;
  } else if (pi >> 12 === 0xc) {
    // Canada skips the codes that end in 00. The fourth letter is optional, so it has 27 values.
    count = pi - Pi.FirstCanadian;
    count -= count >> 8;
    const second = pi > Pi.FirstCanadian - 1 && pi & 255 && "FHIJK"[Math.floor(count / 702)];
    if (second)
      call = "C" + second + letter(count / 27) + (count % 27 ? letter((count % 27) - 1) : "");
  } else if (pi >> 12 === 0xb) {
    const code = pi & 255;
    if (code && code < 15) {
      station._report("network", code < 2 ? "NPR-1" : code < 10 ? "CBC" : "NPR-" + (code - 8));
    }
  }
  if (call) station._report("callsign", call);
}
