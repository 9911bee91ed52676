// The properties' names and defaults, packed for Si47xxDebug.
//
// Records are parted by "|". Each is the name, "," and in base 36: the ID, its trait's bit, and the
// default. Where the default depends on the part, the bit of that trait follows, and the default for
// parts without it. A name starts with a digit of base 36: how much it shares with the one before.
import { bitOf, packNumbers, PROPERTIES, type Row } from "../chip/properties/table.inline.js";

function pack(rows: Row[]): string {
  let previous = "";
  return rows
    .map(([id, name, initial, , needs]) => {
      let shared = 0;
      while (name[shared] === previous[shared]) shared++;
      previous = name;
      const defaults =
        typeof initial === "number"
          ? [initial & 0xffff]
          : [initial[1], bitOf(initial[0]), initial[2]];
      return (
        shared.toString(36) +
        name.slice(shared) +
        "," +
        packNumbers([id, bitOf(needs), ...defaults])
      );
    })
    .join("|");
}

/** Indexed by Component. */
export const PROPERTY_NAMES: string[] = PROPERTIES.map(pack);
