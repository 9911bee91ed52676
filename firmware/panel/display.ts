// What the screen asks of a display and of a typeface. The picture is four rows of 128×16 pixels.
import type { Row } from "./captions.js";

export const enum Line {
  Status,
  Frequency,
  Name,
  Text,
}

export const enum Pixels {
  Width = 128,
  RowHeight = 16,
}

export interface Display {
  _canvas: Canvas;
  /** How far below each other the rows lie on the canvas: 0 if it holds one at a time. */
  _pitch: number;
  /** Makes a row of the canvas all dark, or all light. */
  _clear(top: number, isLight: boolean): void;
  /** Shows the row that has been drawn. */
  _show(line: Line): void;
  /** Set while nothing answers. */
  _isMissing?: boolean;
}

/** The display is to call `blank` whenever it needs all of its picture again. */
export type Connect = (blank: () => void) => Display;

/** A row in ASCII. */
export interface ShownRow extends Required<Row> {
  _isNarrow: boolean;
}

export interface Typeface {
  /** The ASCII letter that stands for each character from U+00C0 on. */
  _letters: string;
  /** The characters in a row. Each typeface also has narrow ones, of which 32 fit. */
  _columns: number;
  /** Writes a row's two texts in the canvas's colour. `left` is as much as has not scrolled away. */
  _print(canvas: Canvas, top: number, line: Line, row: ShownRow, left: string): void;
}
