// The screen is four rows of 128×16 pixels.

export const enum Line {
  Status,
  Frequency,
  Name,
  Text,
}

/** `left` is UTF-8 and `right` ASCII. `bar` is the length in pixels of a bar beneath them. */
export type Row = [left: string, right?: string, bar?: number];

export const enum Bar {
  Empty = 0,
  /** No bar, and the row is dark on light. */
  Inverted = -1,
}
