// Stage 2: a reading is cut into the fields of 47 CFR 11.31,
//
//   ZCZC-ORG-EEE-PSSCCC-PSSCCC+TTTT-JJJHHMM-LLLLLLLL-
//
// - Fields are found by their place, so a lost dash shifts nothing.
// - A character that cannot stand in its place is lost. None is ever filled in, not even a dash.
// - Real traffic has issue times of six digits and senders of seven characters.
// - Whatever follows the last dash is junk.

import type { Slice } from "../slices.js";
import type { Alert } from "./types.js";
import type { Reading } from "./vote.js";

/** Places in a reading, which starts at the dash after `ZCZC`. */
export const enum Place {
  Event = 5,
  Locations = 9,
  /** From one location to the next. */
  Stride = 7,
}

const enum Limit {
  Locations = 31,
  /** Of the 16 characters up to the end of the first location. Random bytes give about two. */
  LeastLegible = 6,
}

/** A reading whose text is now the header after `ZCZC`, with every illegal character lost. */
export interface Header extends Reading {
  /** The later stages add `header`, `name`, `severity` and `locations`. */
  _alert: Alert;
  _locationCount: number;
  /** See events.ts. */
  _rank: number;
  /** Whether no other warning fits the event's letters nearly as well. */
  _isSure: boolean;
  /** The end of the list of locations was lost, so it may have gone on. */
  _isCut: boolean;
}

/** Whether enough is left to tell it from noise. */
export function isLegible(header: Header): boolean {
  return header._text.substr(0, 16).replace(/\?/g, "").length >= Limit.LeastLegible;
}

export function parse(reading: Reading): Slice<Header> {
  const text = reading._text;
  const header = reading as Header;
  let at = 0;

  /** Takes a separator and the `length` characters after it, and returns those. */
  function take(separator: string, length: number, illegal: RegExp): string {
    const field = (text.substr(at + 1, length) + "????????")
      .substr(0, length)
      .replace(illegal, "?");
    header._text += (text[at] === separator ? separator : "?") + field;
    at += length + 1;
    return field;
  }

  function dashAt(offset: number): number {
    return +(text[at + offset] === "-");
  }

  function takeLocation(): undefined {
    take("-", 6, /\D/g);
    header._locationCount++;
    // The dashes around the issue time mark the end of the list even where the plus is lost.
    const goesOn = dashAt(0) + dashAt(Place.Stride) + +(text[at + Place.Stride] === "+");
    header._isCut = +(text[at] === "+") + dashAt(5) + dashAt(13) <= goesOn;
  }

  function takeRest(): Header {
    const purge = take("+", 4, /\D/g);
    const minutes = +purge.substr(0, 2) * 60 + +purge.substr(2);
    alert.purge = isNaN(minutes) ? undefined : minutes;
    alert.issued = take("-", 7 - dashAt(7), /\D/g);
    const senderLength = text.substr(at + 1, 8).indexOf("-");
    alert.sender = take("-", senderLength < 0 ? 8 : senderLength, /-/).trim();
    take("-", 0, /-/);
    alert.damaged = header._firstDoubt < at || /\?/.test(header._text);
    return header;
  }

  header._text = "";
  header._locationCount = 0;
  const alert = (header._alert = {
    originator: take("-", 3, /[^A-Z]/g),
    event: take("-", 3, /[^A-Z]/g),
  } as Alert);

  return () =>
    !header._locationCount ||
    (header._isCut && at < text.length && header._locationCount < Limit.Locations)
      ? takeLocation()
      : takeRest();
}
