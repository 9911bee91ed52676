/** The width of a character in pixels. */
export const enum Cell {
  /** Espruino's font, stretched upwards; and that font doubled. */
  Narrow = 4,
  Wide = 8,
  /** Our own font; and that font doubled. */
  Normal = 6,
  Large = 12,
}

/** Of our own font, for `setFontCustom`. */
export const enum Height {
  Normal = 8,
  /** The second byte is the scale. */
  Large = 0x208,
}
