// From UTF-8 to the RDS character set.
import { HAS_TX_EXTRAS } from "../features.inline.js";
import { ODD_BYTES, PACKED_CHARACTERS } from "./charset.inline.js";
import { FEW_STAND_INS, STAND_INS } from "./encode-stand-ins.inline.js";

const enum CodePoint {
  /** The highest in the RDS set. */
  DoubleBar = 0x2551,
  FirstAccent = 0x300,
  LastAccent = 0x36f,
}

/**
 * One byte for each character. What the set lacks becomes a look-alike or "?", and a control code
 * a space. A byte that is no part of a UTF-8 sequence is read as Latin-1.
 */
export function toRds(text: string): string {
  // The search is native, so ASCII costs next to nothing.
  return text.replace(/[^ -#%-Z_a-z]+/g, (run) => {
    const table = PACKED_CHARACTERS;
    const standIns = HAS_TX_EXTRAS ? STAND_INS : FEW_STAND_INS;
    let bytes = "";
    for (let next = 0; next < run.length;) {
      let code = run.charCodeAt(next++);
      if (code >> 6 === 3) {
        let left = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
        let whole = code & (63 >> left);
        let end = next;
        for (; left && run.charCodeAt(end) >> 6 === 2; left--) {
          whole = (whole << 6) | (run.charCodeAt(end++) & 63);
        }
        if (!left) {
          code = whole;
          next = end;
        }
      }
      const digits = String.fromCharCode(35 + code / 90, 35 + (code % 90));
      let at = code > CodePoint.DoubleBar || code < 33 ? -1 : table.indexOf(digits);
      while (at > 0 && at & 1) at = table.indexOf(digits, at + 1);
      const standIn = standIns.split("|" + code.toString(36) + "=")[1];
      if (at >= 0) bytes += at < 10 ? ODD_BYTES[at / 2] : String.fromCharCode(123 + at / 2);
      else if (standIn) bytes += standIn.substr(0, standIn.indexOf("|"));
      else if (code < 33 || (code > 126 && code < 0xa0)) bytes += " ";
      else if (code < 127 && code !== 0x5e) bytes += String.fromCharCode(code);
      // An accent that follows its letter is left out.
      else if (code < CodePoint.FirstAccent || code > CodePoint.LastAccent) bytes += "?";
    }
    return bytes;
  });
}
