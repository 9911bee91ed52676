// Puts a text together from its segments without mixing two texts. Nothing in RDS reliably marks a
// change, so these rules stand in:
//
// - A pass is segments in rising order, with too few groups missed between them to hide a restart.
// - Whenever a segment is new, only its pass counts. Every other segment has to come again.
// - A name (PS) must come in one pass with no group missed, unless it has long been still.
// - A corrected block counts only if it says what that segment said before.
// - A text with no terminator ends where it goes back to segment 0, with no group missed, either
//   after a blank segment or for the second time running.

import { BlockB, Errors, type Reception, type SegmentedText } from "./types.js";

const enum Word {
  Blank = 0x20202020,
}

const enum Name {
  LastSegment = 3,
  /** Segments without a contradiction, after which a name is taken not to be scrolling. */
  Still = 24,
}

/**
 * @param last The highest segment number, which is also its mask in block B: 1, 3, 7, 15 or 31.
 * @param flags Bits of block B whose change announces another text.
 * @param done Gets the bytes, with the first of any terminator. May get the same text again.
 */
export function segmentedText(
  reception: Reception,
  last: number,
  flags: number,
  done: (bytes: string) => void,
): SegmentedText {
  const words = new Int32Array(last + 1);
  const addressMask = last | flags;
  /** The address that follows the last one heard. */
  let next = 0;
  let missed = 0;
  let version = -1;
  /** Characters in a segment. */
  let width = 2;
  let bytes = "";
  /** One bit a segment: those of this text so far, those that count, those that this pass lacks. */
  let held = 0;
  let counted = 0;
  let skipped = 0;
  /** How many segments came before the last return to 0, and the same if the text ends there. */
  let turn = 0;
  let length = 0;
  let still = 0;

  const text: SegmentedText = {
    _passes: 0,
    _terminator: last > Name.LastSegment ? "\r" : "",
    _take(b, c, d, errors) {
      const index = b & last;
      if (!index || errors || (b & addressMask) !== next || missed !== reception._missed) {
        const gap = reception._missed - missed;
        const expected = next & last;
        missed += gap;
        if (!index) {
          skipped = 0;
          if (text._terminator) {
            text._passes++;
            if (expected && !gap && !length) {
              if (expected === turn || (words[expected - 1] === Word.Blank && !errors)) {
                length = expected;
                finish();
              }
              turn = expected;
            }
          }
        } else if (errors & Errors.B && (b & addressMask) !== next) {
          // The address may be wrong, so all that is known is that a group went by.
          missed -= gap + 1;
          return;
        } else if (expected && index >= expected && gap < (last > Name.LastSegment ? index : 1)) {
          skipped |= (-1 << expected) & ~(-1 << index);
        } else skipped = ~(-1 << index);
        if ((b & flags) !== version) {
          version = b & flags;
          width = b < BlockB.FirstAfterBasic || b & BlockB.VersionB ? 2 : 4;
          text._whole = "";
          held = counted = 0;
          skipped = ~(-1 << index);
        }
        errors &= width > 2 ? Errors.BCD : Errors.B | Errors.D;
      }
      next = (b & addressMask) + 1;
      if (width > 2) d |= c << 16;
      if (errors || d !== words[index] || !text._whole || (turn && index >= turn))
        store(index, d, errors);
    },
  };

  function finish(): void {
    const limit = (length || last + 1) * width - 1;
    let end = text._terminator ? bytes.indexOf(text._terminator) : -1;
    if (end < 0 || end > limit) end = limit;
    if (!(~counted << (31 - Math.floor(end / width))))
      done((text._whole = bytes.substr(0, end + 1)));
  }

  function store(index: number, word: number, errors: number): void {
    const bit = 1 << index;
    if (index >= turn) {
      if (length) text._whole = "";
      turn = length = 0;
    }
    // Both bits of a level are set where a block is lost.
    if (errors & (errors >> 1) & 5) {
      skipped |= bit;
      return;
    }
    const changed = word !== words[index];
    if (changed || !(held & bit)) {
      if (changed) {
        if (held & bit) held = still = 0;
        if (errors) skipped |= bit;
        turn = length = 0;
        words[index] = word;
      }
      const at = index * width;
      while (bytes.length < at) bytes += "                ";
      bytes =
        bytes.substr(0, at) +
        String.fromCharCode(word >>> 24, (word >> 16) & 255, (word >> 8) & 255, word & 255).substr(
          -width,
        ) +
        bytes.substr(at + width);
      text._whole = "";
      counted = ~(skipped | (-2 << index));
      held |= counted | bit;
    } else counted |= bit;
    if (!text._whole && counted & 1) {
      if (last !== Name.LastSegment || ++still > Name.Still || (index === last && !skipped))
        finish();
    }
  }

  return text;
}
