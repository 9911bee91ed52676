// Alternative frequencies: block C of group 0A. A list is (count, frequency), then pairs.
// Method A has one list. Method B has one for each transmitter, whose frequency opens the list and
// is in every pair. Nothing else tells the two apart.

import type { FrequencyList } from "./types.js";

export const enum Code {
  LastFm = 204,
  Filler = 205,
  /** Plus the number of frequencies, at most 25. */
  Count = 224,
  /** The other code of this pair is on long or medium wave. */
  Am = 250,
}

/** The list that these blocks spell, or nothing if they contradict each other. */
export function frequencyList(blocks: number[], rbds?: boolean): FrequencyList | undefined {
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
