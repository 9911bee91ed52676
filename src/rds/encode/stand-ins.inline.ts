// What is sent for characters that the RDS set lacks.

/** Each character of the second string is sent as the first. */
type StandIns = [ascii: string, characters: string][];

const PUNCTUATION: StandIns = [
  ["'", "`´‘’"],
  ['"', "“”"],
  ["-", "~–—"],
  [" ", "\u00a0"],
];

const OTHERS: StandIns = [
  ["'", "‚′"],
  ['"', "„«»″"],
  ["-", "‐‑‒−"],
  [" ", "\u2009\u202f"],
  ["...", "…"],
  [".", "·"],
  ["*", "•"],
  ["x", "×"],
  ["(R)", "®"],
  ["TM", "™"],
  ["Y", "¥ŶŸ"],
  ["Đ", "Ð"],
  ["Ş", "Ș"],
  ["ş", "ș"],
  ["A", "ĀĂĄ"],
  ["a", "āăą"],
  ["D", "Ď"],
  ["d", "ď"],
  ["E", "ĒĖĘĚ"],
  ["e", "ēėę"],
  ["G", "Ģ"],
  ["g", "ģ"],
  ["I", "ĪĮ"],
  ["i", "īį"],
  ["K", "Ķ"],
  ["k", "ķ"],
  ["L", "ĹĻĽŁ"],
  ["l", "ĺļľł"],
  ["N", "ŃŅŇ"],
  ["n", "ņ"],
  ["O", "ŌŐ"],
  ["o", "ō"],
  ["T", "ŢŤȚ"],
  ["t", "ţťț"],
  ["U", "ŪŮŰŲ"],
  ["u", "ūůų"],
  ["W", "Ŵ"],
  ["y", "ÿ"],
  ["Z", "Ż"],
  ["z", "ż"],
  // Joiners, variation selectors and the byte order mark.
  ["", "\u200b\u200d\ufe0f\ufeff"],
];

/** Letters of the RDS set that stand in for their look-alikes. */
const RDS_BYTES: { [character: string]: string } = { Đ: "\xce", Ş: "\x8c", ş: "\x9c" };

/** For each character: "|", its code point in base 36, "=" and what is sent. */
function pack(standIns: StandIns): string {
  return (
    standIns
      .map(([sent, characters]) =>
        characters
          .split("")
          .map((one) => "|" + one.charCodeAt(0).toString(36) + "=" + (RDS_BYTES[sent] || sent))
          .join(""),
      )
      .join("") + "|"
  );
}

export const FEW_STAND_INS: string = pack(PUNCTUATION);
export const STAND_INS: string = pack(PUNCTUATION.concat(OTHERS));
