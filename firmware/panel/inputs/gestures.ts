// What every input reports, and how long its gestures take.

/** Detents, clockwise positive. */
export type Turn = (steps: number) => void;

export interface Input {
  /** Starts watching the pins. */
  _watch(turn: Turn, press: (long: boolean) => void): void;
  /** Whether the next step is already under way. */
  _isMoving?(): boolean;
}

export const enum Ms {
  LongPress = 500,
  Repeat = 100,
}

export const enum Seconds {
  /** Contacts bounce for less than this. */
  Bounce = 0.02,
  LongPress = Ms.LongPress / 1000,
}
