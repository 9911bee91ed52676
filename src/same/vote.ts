// Stage 1: up to three bursts become one reading, character by character.
//
// - Bit 7 is free (47 CFR 11.31), and only printable characters get a vote.
// - A confident vote, of confidence 2 or 3, outweighs all doubtful ones. Real captures never gave
//   a correct byte less than 2.
// - The heaviest character is shown. After a tie or a lone doubtful vote it is lost, shown as `?`.
// - It is sure if two bursts are confident of it, if three carry it, or if only one got that far.

import type { Slice } from "../slices.js";

export interface Burst {
  /** The bytes that follow `ZCZC`. */
  _text: string;
  /** One word for every 8 bytes, 2 bits a byte, lowest bits first. Absent: all are 3. */
  _confidences: ArrayLike<number> | undefined;
  /** At how many places it was confident, and two others were confident of something else. */
  _dissent: number;
  /** Its character at the place being voted on. */
  _vote?: number;
}

export interface Reading {
  _bursts: Burst[];
  _text: string;
  /** A bit for each character that not every burst is confident of, lowest first. */
  _doubts: Uint8Array;
  /** The place of the first character that is not sure. */
  _firstDoubt: number;
}

/** The sum of the votes for a character also tells how many of each kind there were. */
const enum Weight {
  Doubtful = 1,
  ThreeDoubtful = 3,
  Confident = 4,
  ThreeMixed = 6,
  TwoConfident = 8,
}

const enum Character {
  Space = 32,
  Lost = 63,
  Tilde = 126,
}

const enum Size {
  Burst = 256,
  /** The high bit of each confidence in a word. */
  ConfidentBits = 0xaaaa,
}

/** @inline */
export function isDoubtful(burst: Burst, at: number): unknown {
  return burst._confidences && ~(burst._confidences[at >> 3] >> ((at & 7) * 2)) & 2;
}

/** With `isFinal`, no more bursts will come. */
export function vote(bursts: Burst[], isFinal: boolean): Slice<Reading> {
  const reading = {
    _bursts: bursts,
    _text: "",
    _doubts: new Uint8Array(Size.Burst / 8),
    _firstDoubt: Size.Burst,
  };

  /** The usual case takes eight characters at once, with native string operations. */
  function unanimous(at: number): string {
    let run = bursts[0]._text.substr(at, 8);
    for (let index = bursts.length; run && index--;) {
      const burst = bursts[index];
      const hasDoubt = burst._confidences && ~burst._confidences[at >> 3] & Size.ConfidentBits;
      if (hasDoubt || burst._text.substr(at, 8) !== run) run = "";
    }
    return /[^ -~]/.test(run) ? "" : run;
  }

  function elect(at: number): string {
    const weights: Record<number, number> = {};
    let voters = 0;
    let total = 0;
    let winner = 0;
    for (let index = bursts.length; index--;) {
      const burst = bursts[index];
      const code = burst._text.charCodeAt(at) & 127;
      voters += +(at < burst._text.length);
      burst._vote = code;
      if (code >= Character.Space && code <= Character.Tilde) {
        const sum = (weights[code] =
          (weights[code] | 0) + (isDoubtful(burst, at) ? Weight.Doubtful : Weight.Confident));
        if (sum >= total) {
          winner = sum > total && sum > Weight.Doubtful ? code : 0;
          total = sum;
        }
      }
    }
    if (total < Weight.Confident * bursts.length) reading._doubts[at >> 3] |= 1 << (at & 7);
    if (total === Weight.TwoConfident) {
      bursts.forEach((burst) => (burst._dissent += +(weights[burst._vote!] === Weight.Confident)));
    } else if (
      total < Weight.ThreeMixed &&
      total !== Weight.ThreeDoubtful &&
      (voters > 1 || !isFinal)
    ) {
      reading._firstDoubt = Math.min(reading._firstDoubt, at);
    }
    return voters ? String.fromCharCode(winner || Character.Lost) : "";
  }

  return () => {
    const at = reading._text.length;
    const next = (!(at & 7) && unanimous(at)) || elect(at);
    if (!next) return reading;
    reading._text += next;
  };
}
