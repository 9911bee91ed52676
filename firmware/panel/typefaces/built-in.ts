// Espruino's font of 4×6 pixels, stretched, for a firmware that has room for our own digits only.
import { Line, Pixels, type Typeface } from "../display.js";
import { Cell, Height } from "./cells.js";
import { DIGITS } from "./font.inline.js";
import { WESTERN_LETTERS } from "./letters.inline.js";

export const BUILT_IN_TYPEFACE: Typeface = {
  _letters: WESTERN_LETTERS,
  _columns: 32,
  _print: (canvas, top, line, { _right: right, _bar: bar }, left) => {
    const isCentred = line === Line.Frequency || line === Line.Name;
    const room = Pixels.Width - right.length * Cell.Narrow;
    let cell: Cell = Cell.Narrow;
    let y = top + (bar >= 0 ? 0 : 3);
    canvas.setFont("4x6:1x2").drawString(right, room + 1, y);
    // Inverted, that row holds a headline.
    if (line === Line.Frequency && !(bar < 0)) {
      canvas.setFontCustom(atob(DIGITS), 46, Cell.Normal, Height.Large);
      cell = Cell.Large;
      y = top + 1;
    } else if (isCentred && left.length * Cell.Wide <= room) {
      canvas.setFont("4x6:2");
      cell = Cell.Wide;
    }
    canvas.drawString(left, isCentred ? Math.max(room - left.length * cell, 0) / 2 : 0, y);
  },
};
