// From the RDS character set to UTF-8, one byte to each character of the string.

import { ODD_BYTES, PACKED_CHARACTERS } from "./charset.inline.js";

/**
 * One code point as UTF-8. A control code becomes a space, so that none reaches a terminal.
 * @apart
 */
export function utf8(code: number): string {
  if (code < 0xa0) return code > 31 && code < 127 ? String.fromCharCode(code) : " ";
  let tail = "";
  // Each continuation byte leaves one bit less in the first byte.
  let room = 64;
  for (; code >= room; room >>= 1) {
    tail = String.fromCharCode(0x80 | (code & 63)) + tail;
    code >>= 6;
  }
  return String.fromCharCode(256 - 2 * room + code) + tail;
}

/** Bytes of the RDS character set as UTF-8. The search is native, so ASCII costs next to nothing. */
export function fromRds(bytes: string): string {
  return bytes.replace(/[^ -#%-Z_a-z]/g, (character) => {
    const table = PACKED_CHARACTERS;
    const byte = character.charCodeAt(0);
    const at = 2 * (byte > 127 ? byte - 123 : ODD_BYTES.indexOf(character));
    return utf8(at < 0 ? byte : table.charCodeAt(at) * 90 + table.charCodeAt(at + 1) - 35 * 91);
  });
}

/** Drops trailing spaces. Outside Espruino, trim() would also take 0xA0, the last byte of "à". */
export function unpad(text: string): string {
  return text.substr(0, ("." + text.split("\xa0").join(".")).trim().length - 1);
}
