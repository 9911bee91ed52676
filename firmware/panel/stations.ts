// What the screen needs for broadcast stations, received or sent: their frequency, and any letters in their text.
import { frequency } from "../radio/dial.js";
import { frequencyCaptions } from "./captions.js";
import type { ShownRow, Typeface } from "./display.js";
import { panel } from "./state.js";

declare module "./state.js" {
  interface Panel {
    /** Adds a slice of `utf8` to the row's left text, in ASCII. Gives the rest. */
    _convert?(row: ShownRow, utf8: string, typeface: Typeface): string;
  }
}

const enum KHz {
  ShortWaveTop = 30000,
}

const enum Bytes {
  /** An accented letter takes a millisecond to convert. */
  Slice = 24,
  /** The top two bits of each byte of a letter but its first. */
  Continuing = 2,
}

export function addStationsToScreen(): void {
  frequencyCaptions.push(() =>
    frequency > KHz.ShortWaveTop
      ? { _left: (frequency / 1000).toFixed(frequency % 100 ? 2 : 1), _right: "MHz" }
      : { _left: "" + frequency, _right: "kHz" },
  );

  // The screen has only ASCII, so other letters lose their accents.
  panel._convert = (row, utf8, { _letters: letters }) => {
    let end: number = Bytes.Slice;
    while (utf8.charCodeAt(end) >> 6 === Bytes.Continuing) end++;
    row._left += utf8.substr(0, end).replace(
      /[^ -~][\x80-\xbf]*/g,
      // Counted from 0xC3 0x80, which is U+00C0.
      (bytes) =>
        letters.charAt(((bytes.charCodeAt(0) << 6) | (bytes.charCodeAt(1) & 0x3f)) - (0xc3 << 6)) ||
        "?",
    );
    return utf8.substr(end);
  };
}
