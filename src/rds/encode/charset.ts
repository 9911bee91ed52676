// From UTF-8 to the RDS character set.
import type { Slice } from "../../slices.js";
import { ODD_BYTES, PACKED_CHARACTERS } from "../charset.inline.js";
import { STAND_INS } from "./stand-ins.inline.js";

const enum CodePoint {
  /** The highest in the RDS set. */
  DoubleBar = 0x2551,
  FirstAccent = 0x300,
  LastAccent = 0x36f,
}

/**
 * What is sent for a code point that the RDS set lacks.
 * @apart
 */
function standInFor(code: number): string {
  const table = STAND_INS;
  const key = "|" + code.toString(36) + "=";
  // Espruino's indexOf() would match the start of any key at the very end.
  const at = (table + " ").indexOf(key) + key.length;
  if (at >= key.length) return table.substring(at, table.indexOf("|", at));
  if (code < 33 || (code > 126 && code < 0xa0)) return " ";
  // An accent that follows its letter is left out.
  return code < CodePoint.FirstAccent || code > CodePoint.LastAccent ? "?" : "";
}

/**
 * One code point as bytes of the RDS set: nearly always one.
 * @apart
 */
function characterOf(code: number): string {
  // Espruino's indexOf() would match half a pair at the very end.
  const table = PACKED_CHARACTERS + " ";
  const digits = String.fromCharCode(35 + code / 90, 35 + (code % 90));
  let at = code > CodePoint.DoubleBar || code < 33 ? -1 : table.indexOf(digits);
  while (at > 0 && at & 1) at = table.indexOf(digits, at + 1);
  if (at < 0) return standInFor(code);
  return at < 10 ? ODD_BYTES[at / 2] : String.fromCharCode(123 + at / 2);
}

/**
 * One byte for each character. What the set lacks becomes a look-alike or "?", and a control code
 * a space. What is no part of a UTF-8 sequence counts as a code point, which covers Latin-1 and
 * the builds of Espruino that have Unicode strings.
 */
export function toRds(text: string): Slice<string> {
  // Word by word, so that plain ones are passed natively. replace() and substr() garble Unicode strings.
  const words = /[^ -#%-Z_a-z]/.test(text) ? text.split(" ") : [text];
  let bytes = "";
  let next = 0;
  return () => {
    const word = words[0];
    if (!next && !/[^ -#%-Z_a-z]/.test(word)) bytes += word;
    else {
      let code = word.charCodeAt(next++);
      if (code >> 6 === 3) {
        let left = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
        let whole = code & (63 >> left);
        let end = next;
        for (; left && word.charCodeAt(end) >> 6 === 2; left--) {
          whole = (whole << 6) | (word.charCodeAt(end++) & 63);
        }
        if (!left) {
          code = whole;
          next = end;
        }
      }
      const plain = code > 32 && code < 126 && code !== 0x24 && code !== 0x5e && code !== 0x60;
      bytes += plain ? String.fromCharCode(code) : characterOf(code);
      if (next < word.length) return undefined;
    }
    next = 0;
    words.shift();
    if (!words.length) return bytes;
    bytes += " ";
    return undefined;
  };
}
