/** Interrupts on pins. An edge raises one, and its handler reads the pin only afterwards. */
import type { Machine } from "./machine.js";
import type { Pin } from "./pins.js";

const HANDLER_LATENCY_MS = 0.003;
/** Without `hispeed`, an nRF52 only compares levels, and slowly. */
const LOW_POWER_LATENCY_MS = 0.02;
const NRF52_WATCHED_PINS = 8;

export class Interrupts {
  readonly #listeners = new Map<Pin, () => void>();

  constructor(private readonly machine: Machine) {}

  has(pin: Pin): boolean {
    return this.#listeners.has(pin);
  }

  /** Complains if the pin has no interrupt, and the board none left for it. */
  isAvailable(pin: Pin): boolean {
    const watched = [...this.#listeners.keys()];
    const { family } = this.machine.profile;
    const available =
      this.has(pin) ||
      (family === "stm32"
        ? watched.every(({ name }) => name.slice(1) !== pin.name.slice(1))
        : family !== "nrf52" || watched.length < NRF52_WATCHED_PINS);
    if (!available)
      this.machine.complain(`The board has no interrupt left for a watch on ${pin.name}.`);
    return available;
  }

  /** `handle` gets the level that the handler reads. */
  enable(pin: Pin, hispeed: boolean, handle: (high: boolean) => void): void {
    const { clock, profile } = this.machine;
    const lowPower = profile.family === "nrf52" && !hispeed;
    let seen = pin.high;
    const read = (): void => {
      if (lowPower && pin.high === seen) return;
      handle((seen = pin.high));
    };
    const latency = lowPower ? LOW_POWER_LATENCY_MS : HANDLER_LATENCY_MS;
    const listener = (): void => void clock.after(latency, read);
    this.#listeners.set(pin, listener);
    pin.on("edge", listener);
  }

  disable(pin: Pin): void {
    const listener = this.#listeners.get(pin);
    if (listener) pin.off("edge", listener);
    this.#listeners.delete(pin);
  }

  clear(): void {
    for (const pin of this.#listeners.keys()) this.disable(pin);
  }
}
