// Puts a text together from its segments without mixing two texts. Nothing in RDS reliably marks a
// change, so these rules stand in:
//
// - A pass is segments in rising order, with too few groups missed between them to hide a restart.
// - Whenever a segment is new, only its pass counts. Every other segment has to come again.
// - A corrected block counts only if it says what that segment said before.
// - A text with no terminator ends where it goes back to segment 0 with no group missed: at once
//   after a blank segment, else the second time running, or the fourth if it has seemed longer.
//
// Espruino spends time even on code that it skips, so each rarer case has a function to itself.

import { BlockB, Errors, type Reception, type SegmentedText, type TextName } from "./types.js";

const enum Word {
  Blank = 0x20202020,
  /** 0xFF is no character, in the RDS set or in UTF-8. */
  None = -1,
}

/**
 * @param last The highest segment number, which is also its mask in block B: 7, 15 or 31.
 * @param flags Bits of block B whose change announces another text.
 * @param done Gets the bytes, with the first of any terminator, and `name`. May get the same text again.
 * @factory
 */
export function segmentedText(
  reception: Reception,
  last: number,
  flags: number,
  done: (bytes: string, name: TextName) => void,
  name?: TextName,
): SegmentedText {
  const words = new Int32Array(last + 1);
  const addressMask = last | flags;
  /** The address that follows the last one heard, and the count of missed groups at that time. */
  let next = 0;
  let missed = 0;
  let version = -1;
  /** 2 for four characters in a segment, 1 for two. */
  let shift = 2;
  let bytes = "";
  /** One bit a segment: those of this text so far, those that count, those that this pass lacks. */
  let held = 0;
  let counted = 0;
  let skipped = 0;
  /** How many segments came before the last return to 0, and how often running that has happened. */
  let turn = 0;
  let turns = 0;
  /** In segments. */
  let length = last + 1;

  function finish(): void {
    // Espruino would also find half of a two-byte terminator at the very end.
    let end = (bytes + " ").indexOf(text._terminator);
    if (end < 0 || end >> shift >= length) end = (length << shift) - 1;
    if (!(~counted << (31 - (end >> shift))))
      reception._later(done, 0, (text._whole = bytes.substr(0, end + 1)), name);
  }

  /** Deals with a group that may not simply follow the last. Says whether to use it. */
  function locate(b: number, errors: number): boolean {
    const index = b & last;
    const gap = reception._missed - missed;
    const expected = next & last;
    const before = ~(-1 << index);
    if (!index) {
      skipped = 0;
      text._passes++;
      if (expected !== turn) turns = 0;
      turn = expected;
      if (turn && turn !== length && !gap) {
        const seemedLonger = held >> turn || bytes.indexOf(text._terminator) >= 0;
        if (++turns > (seemedLonger ? 3 : 1) || (words[turn - 1] === Word.Blank && !errors)) {
          // Should the text go on after all, that will be a change.
          words[(length = turn)] = Word.None;
          finish();
        }
      }
    } else if (errors & Errors.B && (b & addressMask) !== next) {
      // The address may be wrong, so all that is known is that a group went by.
      missed--;
      return false;
    } else
      skipped |= expected && index >= expected && gap < index ? before & (-1 << expected) : before;
    missed += gap;
    if ((b & flags) !== version) {
      version = b & flags;
      shift = b & BlockB.VersionB ? 1 : 2;
      text._whole = "";
      held = counted = 0;
      skipped = before;
    }
    next = b & addressMask;
    return true;
  }

  function store(index: number, word: number, errors: number): void {
    const bit = 1 << index;
    // Both bits of a level are set where a block is lost.
    if (errors & (errors >> 1) & 5) {
      skipped |= bit;
      return;
    }
    if (word === words[index] && held & bit) counted |= bit;
    else {
      if (word !== words[index]) {
        if (held & bit) held = 0;
        if (errors) skipped |= bit;
        words[index] = word;
        turns = 0;
        length = last + 1;
      }
      while (bytes.length < index << shift) bytes += "        ";
      bytes =
        bytes.substr(0, index << shift) +
        String.fromCharCode(word >>> 24, (word >> 16) & 255, (word >> 8) & 255, word & 255).substr(
          -2 * shift,
        ) +
        bytes.substr((index + 1) << shift);
      text._whole = "";
      counted = ~(skipped | (-2 << index));
      held |= counted | bit;
    }
    if (!text._whole && counted & 1) finish();
  }

  const text: SegmentedText = {
    _passes: 0,
    _terminator: "\r",
    _take(b, c, d, errors) {
      if (
        (b & last && (b & addressMask) === next && missed === reception._missed) ||
        locate(b, errors)
      ) {
        next++;
        if (shift > 1) d |= c << 16;
        if (errors || d !== words[b & last] || !text._whole) {
          store(b & last, d, errors & (shift > 1 ? Errors.BCD : Errors.B | Errors.D));
        }
      }
    },
  };
  return text;
}
