// What the screen says. It is four rows, and each has a list of captions: the first that gives a row
// is shown. A band or feature puts its own in front if they are urgent, and otherwise behind.
//
// Captions are asked afresh whenever a row is looked at, so nothing goes stale.
import { faultOf } from "../../src/embedding.js";
import { band, muted, signal } from "../radio/dial.js";
import { chip, revive } from "../radio/radio.js";
import { panel } from "./state.js";

export interface Row {
  /** UTF-8 in the rows for name and text, and ASCII above them. */
  _left: string;
  /** ASCII. */
  _right?: string;
  /** The length in pixels of a bar beneath them. */
  _bar?: number;
}

export const enum Bar {
  Empty = 0,
  /** No bar, and the row is dark on light. */
  Inverted = -1,
}

/** What a function gives when it has nothing to say. */
export type None = false | undefined | "" | 0;

export type Caption = () => Row | None;

/** Each gives the time as "HH:MM", if it knows it. They are asked from too deep to be deferred. @list */
export const clocks: (() => string | None)[] = [];

/** The events of the radio after which the rows are looked at. @list */
export const shownEvents: string[] = ["fault", "recovered", "mute"];

/** The answer of the first that has one. */
export function firstAnswer<Answer>(askable: (() => Answer | None)[]): Answer | None {
  let answer: Answer | None;
  let at = 0;
  // Quicker on Espruino than the array's length or its methods.
  while (askable[at] && !(answer = revive(askable[at++])()));
  return answer;
}

/** The first row of a receiver. `word` follows the band's name. */
export function signalRow(word: string): Row {
  const time = firstAnswer(clocks);
  return {
    _left:
      (band._whole ? band._whole.name.toUpperCase() + " " + band.name : band.name.toUpperCase()) +
      word,
    _right: (signal ? signal.rssi + "dB" : "") + (time ? " " + time : ""),
    _bar: signal ? signal.rssi * 2 : Bar.Empty,
  };
}

export function urgent(text: string | None): Row | None {
  return text && { _left: text, _bar: Bar.Inverted };
}

/** @list @defers */
export const statusCaptions: Caption[] = [
  () => signalRow(muted ? " Muted" : signal && signal.stereo ? " Stereo" : ""),
];

/** @list @defers */
export const frequencyCaptions: Caption[] = [];

/** @list @defers */
export const nameCaptions: Caption[] = [() => urgent(faultOf(chip) && "Fault")];

/** @list @defers */
export const textCaptions: Caption[] = [
  () => {
    const fault = faultOf(chip);
    const text = panel._note || (fault && fault.message);
    return text && { _left: text };
  },
];
