// The RDS basic character set (G0). Bytes 0x20 to 0x7D are ASCII, but for those listed here.

/** The bytes below 0x80 that are characters, but not ASCII ones. */
export const ODD_BYTES = "\x1f$^`~";

/** What those bytes stand for. The first is the soft hyphen. */
const ODD_CHARACTERS = "\u00ad¤―║¯";

/** Bytes 0x80 to 0xFF. The last is unassigned. */
export const HIGH_CHARACTERS = [
  "áàéèíìóòúùÑÇŞß¡Ĳ", // 0x80
  "âäêëîïôöûüñçşğıĳ", // 0x90
  "ªα©‰Ğěňőπ€£$←↑→↓", // 0xA0
  "º¹²³±İńűµ¿÷°¼½¾§", // 0xB0
  "ÁÀÉÈÍÌÓÒÚÙŘČŠŽĐĿ", // 0xC0
  "ÂÄÊËÎÏÔÖÛÜřčšžđŀ", // 0xD0
  "ÃÅÆŒŷÝÕØÞŊŔĆŚŹŦð", // 0xE0
  "ãåæœŵýõøþŋŕćśźŧ ", // 0xF0
].join("");

/** The code points of ODD_CHARACTERS, then HIGH_CHARACTERS: two digits each, in base 90 from "#". */
export const PACKED_CHARACTERS = (ODD_CHARACTERS + HIGH_CHARACTERS)
  .split("")
  .map((character) => {
    const code = character.charCodeAt(0);
    return String.fromCharCode(35 + Math.floor(code / 90), 35 + (code % 90));
  })
  .join("");
