// Draws one row. A firmware without room for our own font has it only for the frequency.
import { HAS_FONT } from "../../src/features.inline.js";
import { CONFIG } from "../config.inline.js";
import { DIGITS, FONT } from "./font.inline.js";
import { Line, type Row } from "./row.js";

/** The width of a character in pixels. */
const enum Cell {
  /** The built-in font, stretched upwards; and that font doubled. */
  Narrow = 4,
  Wide = 8,
  /** Our own font; and that font doubled. */
  Normal = 6,
  Large = 12,
}

const enum Height {
  Row = 16,
  Normal = 8,
  /** The second byte is the scale. */
  Large = 0x208,
}

/**
 * `left` and `right` are ASCII. `narrow` makes room for a long text where our font is the usual one.
 * A constant, so that the bundler does not write it out in its caller, which mostly skips it.
 */
export const paint = (
  canvas: Canvas,
  line: Line,
  [left, right, bar]: Required<Row>,
  narrow: boolean,
): void => {
  // An OLED's canvas holds one row.
  const top = CONFIG.display === "ssd1306" ? 0 : line * Height.Row;
  const font = HAS_FONT ? atob(FONT) : "";
  const inverted = +(bar < 0);
  const centred = line === Line.Frequency || line === Line.Name;
  let cell: Cell = !HAS_FONT || narrow ? Cell.Narrow : Cell.Normal;
  let y = top + (bar >= 0 ? (HAS_FONT ? 2 : 0) : !HAS_FONT || narrow ? 3 : 5);
  let room = 128 - right.length * cell;

  if (!HAS_FONT || narrow) canvas.setFont("4x6:1x2");
  else canvas.setFontCustom(font, 32, Cell.Normal, Height.Normal);
  canvas
    .setColor(inverted)
    .fillRect(0, top, 127, top + 15)
    .setColor(1 - inverted)
    .drawString(right, room + 1, y);
  if (HAS_FONT ? centred && left.length * Cell.Large <= room : line === Line.Frequency) {
    if (!HAS_FONT) canvas.setFontCustom(atob(DIGITS), 46, Cell.Normal, Height.Large);
    else canvas.setFontCustom(font, 32, Cell.Normal, Height.Large);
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
};
