/** Turns and presses on whichever controls a radio has: an encoder, or the buttons of a Pixl.js. */
import type { SimulatedRadio } from "../../sim/radio.js";

/** BTN1 to BTN4. */
const [MENU, UP, DOWN, PUSH] = [0, 1, 2, 3];
/** From this length the radio takes a press of the knob to be long. */
const LONG_PRESS_MS = 500;
/** Too short for a button to repeat. */
const TAP_MS = 50;
/** A press that follows another any sooner may be taken for its bounce. */
const REST_MS = 50;

/** Clockwise if positive, with `ms` for each detent. */
export function turn(
  { encoder, buttons, world: { clock } }: SimulatedRadio,
  { detents, ms }: { detents: number; ms?: number },
  done: () => void,
): void {
  if (encoder) return void clock.at(encoder.turn(detents, { ms }), done);
  const period = Math.max(ms ?? 0, TAP_MS + REST_MS);
  const taps = Math.abs(detents);
  for (let tap = 0; tap < taps; tap++) {
    clock.after(tap * period, () => buttons[detents > 0 ? UP : DOWN].press({ ms: TAP_MS }));
  }
  clock.after(taps * period, done);
}

export function press(
  { buttons, world: { clock } }: SimulatedRadio,
  ms: number,
  done: () => void,
): void {
  const builtIn = ms < LONG_PRESS_MS ? PUSH : MENU;
  buttons[buttons.length > 1 ? builtIn : 0].press({ ms });
  clock.after(ms + REST_MS, done);
}
