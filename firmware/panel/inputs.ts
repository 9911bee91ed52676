// Turns pin edges into steps and presses.
//
// Edges may be served long after they happened, so each is judged by its own state and time.
// Espruino's `debounce` would lose a press that was over by then.
import { CONFIG } from "../config.inline.js";

const enum Ms {
  LongPress = 500,
  Repeat = 100,
}

const enum Seconds {
  /** Contacts bounce for less than this. */
  Press = 0.02,
  LongPress = Ms.LongPress / 1000,
}

/** Clockwise is positive. */
type Turn = (steps: number) => void;
type Press = (long: boolean) => void;

export function watchEncoder(turn: Turn, press: Press): void {
  let a = true;
  let b = true;
  let quarters = 0;
  let pressedAt = 0;
  let timer = 0;

  // Both contacts are open in a detent, and clockwise A closes first. Bounce steps back and forth
  // between two neighbouring states, so it adds up to nothing.
  function onTurn(edge: WatchEvent): void {
    if (edge.pin === CONFIG.pins.encoderA) {
      if (edge.state !== a) quarters += (a = edge.state) === b ? -1 : 1;
    } else if (edge.state !== b) quarters += (b = edge.state) === a ? 1 : -1;
    if (a && b && quarters) {
      turn(quarters / 4);
      quarters = 0;
    }
  }

  function onPush(edge: WatchEvent): void {
    if (edge.state) {
      const seconds = edge.time - pressedAt;
      if (timer) clearTimeout(timer);
      if (timer && seconds > Seconds.Press) press(seconds > Seconds.LongPress);
      timer = 0;
    } else if (!timer) {
      pressedAt = edge.time;
      timer = setTimeout(() => {
        timer = 0;
        press(true);
      }, Ms.LongPress);
    }
  }

  [CONFIG.pins.encoderA, CONFIG.pins.encoderB, CONFIG.pins.button].forEach((pin, index) => {
    if (!pin) return;
    pinMode(pin, "input_pullup");
    setWatch(index < 2 ? onTurn : onPush, pin, { repeat: true, edge: "both", debounce: 0 });
  });
}

/** BTN1 is the long press, BTN4 the short one. BTN2 and BTN3 turn, and repeat while held. */
export function watchButtons(turn: Turn, press: Press): void {
  let timer = 0;
  let lastEdge = 0;
  function onEdge(edge: WatchEvent): void {
    const steps = +(edge.pin === BTN2) - +(edge.pin === BTN3);
    let repeats = 0;
    if (timer) clearInterval(timer);
    timer =
      +edge.state &&
      steps &&
      setInterval(() => ++repeats > Ms.LongPress / Ms.Repeat && turn(steps), Ms.Repeat);
    if (edge.state && edge.time - lastEdge > Seconds.Press) {
      if (steps) turn(steps);
      else press(edge.pin === BTN1);
    }
    lastEdge = edge.time;
  }
  [BTN1, BTN2, BTN3, BTN4].forEach((pin) =>
    setWatch(onEdge, pin, { repeat: true, edge: "both", debounce: 0 }),
  );
}
