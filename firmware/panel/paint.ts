// Draws one row. A firmware without room for our own font has it only for the frequency.
import { HAS_FONT } from "../../src/features.inline.js";
import { DIGITS, FONT } from "./font.inline.js";
import { Line } from "./row.js";

/** The width of a character in pixels. */
export const enum Cell {
  /** The built-in font, stretched upwards; and that font doubled. */
  Narrow = 4,
  Wide = 8,
  /** Our own font; and that font doubled. */
  Normal = 6,
  Large = 12,
}

const enum Height {
  Normal = 8,
  /** The second byte is the scale. */
  Large = 0x208,
}

/** `left` and `right` are ASCII. `narrow` makes room for a long text where our font is the usual one. */
export function paint(
  canvas: Canvas,
  top: number,
  line: Line,
  left: string,
  right: string,
  bar: number,
  narrow: boolean,
): void {
  const inverted = +(bar < 0);
  const centred = line === Line.Frequency || line === Line.Name;
  let cell: Cell = !HAS_FONT || narrow ? Cell.Narrow : Cell.Normal;
  let y = top + (bar >= 0 ? (HAS_FONT ? 2 : 0) : !HAS_FONT || narrow ? 3 : 5);
  let room = 128 - right.length * cell;

  if (!HAS_FONT || narrow) canvas.setFont("4x6:1x2");
  else canvas.setFontCustom(atob(FONT), 32, Cell.Normal, Height.Normal);
  canvas
    .setColor(inverted)
    .fillRect(0, top, 127, top + 15)
    .setColor(1 - inverted)
    .drawString(right, room + 1, y);
  if (HAS_FONT ? centred && left.length * Cell.Large <= room : line === Line.Frequency) {
    if (!HAS_FONT) canvas.setFontCustom(atob(DIGITS), 46, Cell.Normal, Height.Large);
    else canvas.setFontCustom(atob(FONT), 32, Cell.Normal, Height.Large);
    cell = Cell.Large;
    // The frequency always has room beside its unit.
    if (HAS_FONT && line === Line.Frequency) room = 128;
    y = top + (!HAS_FONT || inverted ? 1 : 0);
  } else if (!HAS_FONT && centred && left.length * Cell.Wide <= room) {
    canvas.setFont("4x6:2");
    cell = Cell.Wide;
  }
  canvas.drawString(left, centred ? Math.max(room - left.length * cell, 0) / 2 : 0, y);
  if (bar > 0) canvas.fillRect(0, top + 12, bar, top + 13);
}
