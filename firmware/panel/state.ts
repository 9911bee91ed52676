// What the knob and the screen share. A radio may have either without the other.

export interface Panel {
  /** The outcome of the last action, until the controls have rested. */
  _note?: string;
  /** Set during a fast spin. The screen then waits, so that no edge is lost. */
  _isSpinning?: boolean;
  /** Has the screen show a touch, which may have done nothing but tune. */
  _wake?(isTuning?: boolean): void;
  /** May take a press or a step for itself, as an alarm does, and then says so. */
  _takeTouch?(isStep?: boolean): unknown;
  /** May take a press for itself, and then gives the request to make instead. */
  _takePress?(): (() => Promise<unknown>) | false | undefined;
  /** Takes a reading that the first row shows, twice a second for as long as it gives a promise. */
  _meter?(): Promise<unknown> | false | undefined;
  /** Whether something more urgent than the menu has the row for names. */
  _isNameTaken?(): unknown;
}

/** @hooks */
export const panel: Panel = {};
