/** Switches, and the rotary encoder that is made of two. */
import { levelOf, type Pin } from "../board/pins.js";
import type { Clock } from "../clock.js";

/** When a bouncing contact flips back and forth, in ms after it first touches. An even number. */
const BOUNCES = [0.05, 0.12, 0.3, 0.42, 0.7, 0.9];

/** A contact between a pin and ground, or the supply. It has no resistor: the pin must pull. */
export class Contact {
  #closed = false;

  constructor(
    private readonly clock: Clock,
    private readonly pin: Pin,
    closedLevel: "low" | "high" = "low",
  ) {
    pin.connect({
      drive: () => {},
      level: () => (this.#closed ? closedLevel : levelOf(pin.drive)),
    });
  }

  /** Closes or opens the contact at a virtual time. */
  move(closed: boolean, time: number, bounce: boolean): void {
    [0, ...(bounce ? BOUNCES : [])].forEach((delay, index) => {
      this.clock.at(time + delay, () => {
        this.#closed = index % 2 ? !closed : closed;
        this.pin.sense();
      });
    });
  }
}

export interface Gesture {
  /** How long a press, or one detent of a turn, takes. */
  ms?: number;
  bounce?: boolean;
}

const PRESS_MS = 100;
const DETENT_MS = 40;

/** What a hand can do. Each gesture begins when the last one of its kind has ended. */
export class Button {
  #freeAt = 0;

  constructor(
    private readonly clock: Clock,
    private readonly contact: Contact,
  ) {}

  /** Presses and lets go. Returns the virtual time at which that is over. */
  press({ ms = PRESS_MS, bounce = false }: Gesture = {}): number {
    const start = Math.max(this.clock.now, this.#freeAt);
    this.contact.move(true, start, bounce);
    this.contact.move(false, start + ms, bounce);
    this.#freeAt = start + ms + PRESS_MS / 2;
    return start + ms + 1;
  }
}

/** An encoder with both contacts open at rest and four edges to a detent. Clockwise, A closes first. */
export class Encoder {
  #freeAt = 0;

  constructor(
    private readonly clock: Clock,
    private readonly a: Contact,
    private readonly b: Contact,
  ) {}

  /** Turns by this many detents, clockwise if positive. Returns the time at which that is over. */
  turn(detents: number, { ms = DETENT_MS, bounce = false }: Gesture = {}): number {
    const contacts = detents > 0 ? [this.a, this.b] : [this.b, this.a];
    let time = Math.max(this.clock.now, this.#freeAt);
    for (let edge = 0; edge < 4 * Math.abs(detents); edge++) {
      contacts[edge % 2].move(edge % 4 < 2, time, bounce);
      time += ms / 4;
    }
    return (this.#freeAt = time);
  }
}
