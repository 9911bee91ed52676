// Draws one row. Small boards have room for our own font only in the frequency.
import { CONFIG } from "../config.inline.js";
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

/** `left` and `right` are ASCII. `narrow` makes room for a long text on the larger boards. */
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
  let cell: Cell = CONFIG.small || narrow ? Cell.Narrow : Cell.Normal;
  let y = top + (bar >= 0 ? (CONFIG.small ? 0 : 2) : CONFIG.small || narrow ? 3 : 5);
  const room = 128 - right.length * cell;

  if (CONFIG.small || narrow) canvas.setFont("4x6:1x2");
  else canvas.setFontCustom(atob(FONT), 32, Cell.Normal, Height.Normal);
  canvas
    .setColor(inverted)
    .fillRect(0, top, 127, top + 15)
    .setColor(1 - inverted)
    .drawString(right, room + 1, y);
  if (CONFIG.small ? line === Line.Frequency : centred && left.length * Cell.Large <= room) {
    if (CONFIG.small) canvas.setFontCustom(atob(DIGITS), 46, Cell.Normal, Height.Large);
    else canvas.setFontCustom(atob(FONT), 32, Cell.Normal, Height.Large);
    cell = Cell.Large;
    y = top + (CONFIG.small || inverted ? 1 : 0);
  } else if (CONFIG.small && centred && left.length * Cell.Wide <= room) {
    canvas.setFont("4x6:2");
    cell = Cell.Wide;
  }
  canvas.drawString(left, centred ? Math.max(room - left.length * cell, 0) / 2 : 0, y);
  if (bar > 0) canvas.fillRect(0, top + 12, bar, top + 13);
}
