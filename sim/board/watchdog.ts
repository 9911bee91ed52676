import type { Timer } from "../clock.js";
import type { Machine } from "./machine.js";
import { Thrown } from "./values.js";

const STM32_LONGEST_SECONDS = 26.2;

/** `E.enableWatchdog`. Only a reset of the processor turns it off again. */
export class Watchdog {
  #timeoutMs = 0;
  /** Whether the event loop kicks it, so that only code that never yields lets it run out. */
  #automatic = false;
  #kicked = 0;
  #alarm: Timer | undefined;

  constructor(
    private readonly machine: Machine,
    /** The time at which the running code was called from the event loop; now if none is running. */
    private readonly lastIdle: () => number,
    private readonly expire: () => void,
  ) {}

  enable(seconds: number, automatic: boolean): void {
    const { family } = this.machine.profile;
    if (family === "stm32" && seconds > STM32_LONGEST_SECONDS)
      throw new Thrown("Maximum watchdog timeout exceeded");
    this.#automatic = automatic;
    // An nRF52 keeps the timeout that it was started with.
    if (family === "nrf52" && this.#alarm) return;
    this.#timeoutMs = (seconds > 0 ? seconds : 1) * 1000;
    this.kick();
    this.#check();
  }

  /** Infinity while it is off. */
  get timeoutMs(): number {
    return this.#alarm ? this.#timeoutMs : Infinity;
  }

  kick(): void {
    this.#kicked = this.machine.clock.now;
  }

  disable(): void {
    this.#alarm?.cancel();
    this.#alarm = undefined;
  }

  #check(): void {
    const { clock } = this.machine;
    const deadline =
      Math.max(this.#kicked, this.#automatic ? this.lastIdle() : 0) + this.#timeoutMs;
    this.disable();
    if (deadline > clock.now) this.#alarm = clock.at(deadline, () => this.#check());
    else this.expire();
  }
}
