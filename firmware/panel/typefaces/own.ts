// Our own font of 6×8 pixels, doubled where a frequency or a name has room.
import { Line, Pixels, type Typeface } from "../display.js";
import { Cell, Height } from "./cells.js";
import { FONT } from "./font.inline.js";
import { LATIN_LETTERS } from "./letters.inline.js";

export const OWN_TYPEFACE: Typeface = {
  _letters: LATIN_LETTERS,
  _columns: 21,
  _print: (canvas, top, line, { _right: right, _bar: bar, _isNarrow: isNarrow }, left) => {
    const font = atob(FONT);
    const isCentred = line === Line.Frequency || line === Line.Name;
    let cell: Cell = isNarrow ? Cell.Narrow : Cell.Normal;
    let y = top + (bar >= 0 ? 2 : isNarrow ? 3 : 5);
    let room = Pixels.Width - right.length * cell;
    if (isNarrow) canvas.setFont("4x6:1x2");
    else canvas.setFontCustom(font, 32, Cell.Normal, Height.Normal);
    canvas.drawString(right, room + 1, y);
    if (isCentred && left.length * Cell.Large <= room) {
      canvas.setFontCustom(font, 32, Cell.Normal, Height.Large);
      cell = Cell.Large;
      // The frequency always has room beside its unit.
      if (line === Line.Frequency) room = Pixels.Width;
      y = top + (bar < 0 ? 1 : 0);
    } else if (bar < 0 && left.length * Cell.Wide <= room) {
      canvas.setFont("4x6:2");
      cell = Cell.Wide;
      y = top + 3;
    }
    canvas.drawString(left, isCentred ? Math.max(room - left.length * cell, 0) / 2 : 0, y);
  },
};
