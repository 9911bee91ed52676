import type { Clock } from "../clock.js";
import { FAULT_KINDS, type Fault, type FaultKind } from "./types.js";

/** In ms. A hang outlasts its duration until the next reset; a reset within it does not help. */
const DEFAULT_DURATIONS: Record<FaultKind, number> = {
  brownout: 50,
  nack: 1000,
  hang: 0,
  "no-clock": 3000,
  "lost-int": 5000,
  "noisy-int": 3000,
  garbage: 1000,
  unplug: 3000,
};

/** After a lost or corrupt transfer, firmware may be wrong about the chip for this long. */
const CONFUSION_MS = 5000;

/** Which faults are on, and whether firmware can be blamed for what it does. */
export class Faults {
  /** Faults of one kind may overlap. */
  readonly #depth = new Map<FaultKind, number>();
  #excusedUntil = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly onChange: (kind: FaultKind, active: boolean) => void,
  ) {}

  inject({ kind, at = this.clock.now, duration = DEFAULT_DURATIONS[kind] }: Fault): number {
    if (!FAULT_KINDS.includes(kind)) {
      throw new RangeError(`There is no chip fault "${kind}". Try ${FAULT_KINDS.join(", ")}.`);
    }
    if (!Number.isFinite(at) || !(duration >= 0)) {
      throw new RangeError("A fault needs a finite start and a duration of 0 or more.");
    }
    const start = Math.max(at, this.clock.now);
    if (start === this.clock.now) this.#step(kind, 1);
    else this.clock.at(start, () => this.#step(kind, 1));
    if (duration < Infinity) this.clock.at(start + duration, () => this.#step(kind, -1));
    return start + duration;
  }

  has(kind: FaultKind): boolean {
    return this.#depth.has(kind);
  }

  get unpowered(): boolean {
    return this.has("brownout") || this.has("unplug");
  }

  get excused(): boolean {
    return this.clock.now <= this.#excusedUntil;
  }

  excuseForAWhile(): void {
    this.#excusedUntil = Math.max(this.#excusedUntil, this.clock.now + CONFUSION_MS);
  }

  excuseUntilReset(): void {
    this.#excusedUntil = Infinity;
  }

  /** After a reset, firmware knows the chip's state again. */
  noteReset(): void {
    this.#excusedUntil = -Infinity;
  }

  #step(kind: FaultKind, change: 1 | -1): void {
    const depth = (this.#depth.get(kind) ?? 0) + change;
    if (depth > 0) this.#depth.set(kind, depth);
    else this.#depth.delete(kind);
    if (depth === (change > 0 ? 1 : 0)) this.onChange(kind, change > 0);
  }
}
