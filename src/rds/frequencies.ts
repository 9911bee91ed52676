// Alternative frequencies: block C of group 0A. A list is (count, frequency), then pairs.
// Method A has one list. Method B has one for each transmitter, whose frequency opens the list and
// is in every pair. Nothing else tells the two apart.

import { BlockB, Errors, type FlagsReader, type FrequencyList, type Station } from "./types.js";

const enum Limit {
  /** Method B lists remembered, so that they are not announced again. */
  Lists = 32,
}

/** In groups 0, of which a station sends about 5 a second. Lists seldom change, and reading them is dear. */
const enum Span {
  /** Frequencies are read until a method A list repeats, or for this long after the last news. */
  Listen = 96,
  Rest = 400,
}

const enum Code {
  LastFm = 204,
  Filler = 205,
  /** Plus the number of frequencies, at most 25. */
  Count = 224,
  /** The other code of this pair is on long or medium wave. */
  Am = 250,
}

/**
 * The list that these blocks spell, or nothing if they contradict each other.
 * @apart
 */
function frequencyList(blocks: number[], rbds?: boolean): FrequencyList | undefined {
  const count = (blocks[0] >> 8) - Code.Count;
  const first = blocks[0] & 255;
  const frequencies: number[] = [];
  const regional: number[] = [];
  const add = (list: number[], code: number): void => {
    const kHz = 87500 + 100 * code;
    if (code && code <= Code.LastFm && list.indexOf(kHz) < 0) list.push(kHz);
  };
  const methodB = count > 2 && (blocks[1] >> 8 === first || (blocks[1] & 255) === first);
  if (!methodB) add(frequencies, first);
  for (let i = 1; i < blocks.length; i++) {
    const high = blocks[i] >> 8;
    const low = blocks[i] & 255;
    if (methodB) {
      if (high !== first && low !== first) return;
      add(high > low ? regional : frequencies, high + low - first);
    } else if (high !== Code.Am) {
      add(frequencies, high);
      add(frequencies, low);
    } else if (low && low < 136) {
      frequencies.push(low < 16 ? 144 + 9 * low : rbds ? 370 + 10 * low : 387 + 9 * low);
    }
  }
  if (methodB) return { transmitter: 87500 + 100 * first, frequencies, regional };
  return frequencies.length === count ? { frequencies } : undefined;
}

interface Sum {
  _checksum: number;
  /** The error bits of all its groups. */
  _corrected: number;
}

/** @factory */
export function frequencyReader(station: Station): FlagsReader {
  /** The count of groups 0 at which to stop reading. */
  let listenUntil: number = Span.Listen;
  let blocks: number[] = [];
  /** Frequencies still to come. */
  let left = 0;
  let previous = 0;
  let checksum = 0;
  let corrected = 0;
  /** Checksums of the lists reported; inverted for those that wait to come again. */
  let lists: number[] = [];
  let onlyList = -1;

  function takeList(blocks: number[], { _checksum: checksum, _corrected: corrected }: Sum): void {
    if (lists.indexOf(checksum) < 0) {
      const list = frequencyList(blocks, station._rbds);
      if (!list) return;
      listenUntil = previous + Span.Listen;
      const doubtful = corrected & (Errors.B | Errors.C) && lists.indexOf(~checksum) < 0;
      lists = lists.slice(1 - Limit.Lists);
      lists.push(doubtful ? ~checksum : checksum);
      if (doubtful) return;
      if (!list.transmitter) lists = [(onlyList = checksum)];
      station._report("af", list);
    } else if (checksum === onlyList) listenUntil = 0;
  }

  return (b, c, errors, count) => {
    if (count !== previous + 1) left = 0;
    previous = count;
    if (b < BlockB.VersionB) {
      if (c >= Code.Count << 8 && c < Code.Am << 8) {
        blocks = [];
        checksum = corrected = 0;
        left = (c >> 8) - Code.Count + 1;
        if (!lists.length) listenUntil = count + Span.Listen;
      }
      if (!(~errors & Errors.C)) left = 0;
      else if (left > 0) {
        corrected |= errors;
        blocks.push(c);
        checksum = (checksum * 61 + c) & 0xffffff;
        if ((left -= c >> 8 === Code.Am ? 1 : 2) < 1)
          station._later(takeList, 0, blocks, { _checksum: checksum, _corrected: corrected });
      }
    }
    if (count <= listenUntil) return 0;
    listenUntil = count + Span.Rest + Span.Listen;
    blocks = [];
    return count + Span.Rest;
  };
}
