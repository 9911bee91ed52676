// A rotary encoder with a push contact.
//
// Edges may be served long after they happened, so each is judged by its own state and time.
// Espruino's `debounce` would lose a pulse that was over by then.
//
// Both contacts are open in a detent. A step closes one, then the other, and opens them in the same
// order. While one contact bounces the other is still, so only a change of contact needs thought, and
// a bounce costs one assignment. That is what lets a fast spin through, and why all this is written
// out for each contact, outside any function: a closure or an argument more would lose edges.
import { isRunning, restart, type Timer } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { useUpTurn } from "../../radio/chores.js";
import { type Input, Ms, Seconds, type Turn } from "./gestures.js";

/** Each is also the step of a turn that closes it first. */
const enum Contact {
  None = 0,
  A = 1,
  B = -1,
}

let isAClosed: boolean | undefined;
let isBClosed: boolean | undefined;
/** Which of the two moved last. */
let isAMoving: boolean | undefined;
/** The contact that closed first since the last detent. */
let first: Contact | undefined;
let turn: Turn;

/**
 * In a detent again. It is a step if the contact that opened first had also closed first.
 * @busy
 */
function arrive(opened: Contact): void {
  if (first === opened) turn(opened);
  first = Contact.None;
}

/**
 * @apart
 * @busy
 */
function takeOverA(edge: WatchEvent): void {
  if (edge.state === !isAClosed) return;
  isAMoving = true;
  if ((isAClosed = !isAClosed)) first = isBClosed ? Contact.B : Contact.None;
  else if (!isBClosed) arrive(Contact.B);
}

/**
 * @apart
 * @busy
 */
function takeOverB(edge: WatchEvent): void {
  if (edge.state === !isBClosed) return;
  isAMoving = false;
  if ((isBClosed = !isBClosed)) first = isAClosed ? Contact.A : Contact.None;
  else if (!isAClosed) arrive(Contact.A);
}

function onA(edge: WatchEvent): void {
  if (isAMoving) isAClosed = !edge.state;
  else takeOverA(edge);
}

function onB(edge: WatchEvent): void {
  if (isAMoving) takeOverB(edge);
  else isBClosed = !edge.state;
}

function watch(pin: Pin | undefined, onEdge: (edge: WatchEvent) => void): void {
  if (!pin) return;
  pinMode(pin, "input_pullup");
  setWatch(onEdge, pin, { repeat: true, edge: "both", debounce: 0 });
}

export const ENCODER: Input = {
  _watch: (onTurn, press) => {
    const holdTimer: Timer = {};
    let pressedAt = 0;
    turn = onTurn;
    watch(CONFIG.pins.encoderA, onA);
    watch(CONFIG.pins.encoderB, onB);
    watch(CONFIG.pins.button, (edge) => {
      const seconds = edge.time - pressedAt;
      // A bouncing contact brings many of these.
      useUpTurn();
      if (edge.state) {
        if (restart(holdTimer) && seconds > Seconds.Bounce) press(seconds > Seconds.LongPress);
      } else if (!isRunning(holdTimer)) {
        pressedAt = edge.time;
        restart(holdTimer, Ms.LongPress, () => press(true));
      }
    });
  },
  _isMoving: () => digitalRead([CONFIG.pins.encoderA!, CONFIG.pins.encoderB!]) < 0b11,
};
