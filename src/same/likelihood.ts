// How unlikely it is that a character was sent, given every burst's byte and confidence at its place.
//
// Costs are in bits: one more is half as likely. They add up over bursts and over places. They come
// from a model of the noise, in which most bad bytes have one flipped bit and a low confidence.
import { isDoubtful, type Reading } from "./vote.js";

const enum Cost {
  /** Of a byte that is one bit off, and doubtful. */
  Doubtful = 3,
  Confident = 9,
  /** More, if it is further off. */
  SeveralBits = 5,
}

/** No byte is within a bit of it. */
export const enum Code {
  Far = 0x180,
}

/** @busy */
export function costOf({ _bursts: bursts }: Reading, at: number, code: number): number {
  let cost = 0;
  for (let index = 0; bursts[index]; index++) {
    const burst = bursts[index];
    const flips = (burst._text.charCodeAt(at) & 127) ^ code;
    if (flips) {
      cost +=
        (isDoubtful(burst, at) ? Cost.Doubtful : Cost.Confident) +
        (flips & (flips - 1) && Cost.SeveralBits);
    }
  }
  return cost;
}

/**
 * The cost of the likeliest character from `first` to `last` that a burst has at this place. Where
 * no burst has any, nothing is known, and this gives `otherwise`.
 * @busy
 */
export function leastCostOf(
  reading: Reading,
  at: number,
  first: number,
  last: number,
  otherwise: number,
): number {
  for (let index = 0; reading._bursts[index]; index++) {
    const code = reading._bursts[index]._text.charCodeAt(at) & 127;
    if (code < first || code > last) continue;
    // A call within `Math.min` would run too deep.
    const cost = costOf(reading, at, code);
    if (cost < otherwise) otherwise = cost;
  }
  return otherwise;
}
