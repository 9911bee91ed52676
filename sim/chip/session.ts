import type { Air } from "../air/air.js";
import type { Random } from "../air/random.js";
import type { Clock, Timer } from "../clock.js";
import type { Part } from "./parts.js";
import { GPO_IEN, REFCLK_FREQ, REFCLK_PRESCALE } from "./properties/definition.js";
import { Properties } from "./properties/store.js";
import { Refusal } from "./refusal.js";
import type { ChipOptions, ChipPins, Component, Rule } from "./types.js";

/** Interrupt bits of STATUS. RDS and SAME share a place. */
export const STCINT = 0x01;
export const ASQINT = 0x02;
export const RDSINT = 0x04;
export const SAMEINT = 0x04;
export const RSQINT = 0x08;

const CRYSTAL_HZ = 32_768;
const CRYSTAL_SETTLING_MS = 500;
const PROPERTY_SETTLING_MS = 10;
/** Forgives rounding in a long run's virtual time. */
export const EPSILON_MS = 1e-5;

/** What the chip is built into. It outlasts resets. */
export interface Surroundings {
  readonly clock: Clock;
  readonly air: Air;
  readonly part: Part;
  readonly options: ChipOptions;
  readonly random: Random;
  readonly events: Pick<ChipPins, "emit" | "listenerCount">;
  /** What reaches the clock pins now. */
  referenceClock(): "crystal" | "none" | number;
  digitalClock: boolean;
  /** The transmitter's input level, in dBFS. */
  audioInput: number;
  violate(rule: Rule, message: string): void;
  pulseInterrupt(): void;
}

/** A timer that is set again and again, with at most one action waiting. */
export class Alarm {
  #timer?: Timer;

  constructor(readonly clock: Clock) {}

  get waiting(): boolean {
    return this.#timer !== undefined;
  }

  setAt(time: number, action: () => void): void {
    this.cancel();
    this.#timer = this.clock.at(time, () => {
      this.#timer = undefined;
      action();
    });
  }

  set(delay: number, action: () => void): void {
    this.setAt(this.clock.now + delay, action);
  }

  cancel(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }
}

/** What every component has, from POWER_UP until the power goes: properties, interrupts, a clock. */
export class Session {
  readonly properties: Properties;
  /** Interrupts that have happened. */
  pending = 0;
  /** Those of them that GET_INT_STATUS has copied into STATUS. */
  shown = 0;
  patchId = 0;
  /** A tune has started the internal clocks. */
  hasTuned = false;
  propertySetAt = -Infinity;
  readonly #startedAt: number;
  readonly #alarms: Alarm[] = [];

  constructor(
    readonly chip: Surroundings,
    readonly component: Component,
    readonly boot: { patched: boolean; crystal: boolean; digitalAudio: boolean },
  ) {
    this.properties = new Properties(chip.part, component, boot.patched);
    this.#startedAt = chip.clock.now;
  }

  /** An alarm that ends with the session. */
  alarm(): Alarm {
    const alarm = new Alarm(this.chip.clock);
    this.#alarms.push(alarm);
    return alarm;
  }

  end(): void {
    for (const alarm of this.#alarms) alarm.cancel();
  }

  /** GPO_IEN: a source that is already pending pulses again only if its repeat bit is set. */
  raise(source: number): void {
    const enabled = this.properties.get(GPO_IEN);
    const fresh = !(this.pending & source) || enabled & (source << 8);
    this.pending |= source;
    if (enabled & source && fresh && !this.#isDead(source)) this.chip.pulseInterrupt();
  }

  acknowledge(source: number): void {
    this.pending &= ~source;
    this.shown &= ~source;
  }

  /** The true REFCLK in Hz, or undefined if the chip gets no clock that it can use. */
  #refclk(): number | undefined {
    const fitted = this.chip.referenceClock();
    if (fitted === "none" || this.boot.crystal !== (fitted === "crystal")) return undefined;
    const prescale = this.properties.get(REFCLK_PRESCALE);
    const fromDclk = prescale & 0x1000;
    if (fromDclk && (this.boot.crystal || !this.chip.digitalClock)) return undefined;
    return (fitted === "crystal" ? CRYSTAL_HZ : fitted) / (prescale & 0xfff);
  }

  /** The true frequency for each kHz that the chip believes in, or undefined with no clock. */
  clockRatio(): number | undefined {
    const refclk = this.#refclk();
    if (refclk === undefined) return undefined;
    const stated = this.properties.get(REFCLK_FREQ) || CRYSTAL_HZ;
    return (refclk / stated) * (1 + (this.chip.options.clockErrorPpm ?? 0) / 1e6);
  }

  /** The rules for every command that ends with STC. `busy` says that one is still running. */
  beginTuning(busy: boolean): void {
    const { clock } = this.chip;
    if (busy) throw new Refusal("before-stc", "the last tune or seek has not reached STC");
    const running = clock.now - this.#startedAt;
    if (this.boot.crystal && running < CRYSTAL_SETTLING_MS - EPSILON_MS) {
      const when = `A tune came ${running.toFixed(1)} ms after POWER_UP`;
      this.chip.violate("crystal-settling", `${when}; the crystal needs 500 ms (POWER_UP).`);
    }
    const settled = clock.now - this.propertySetAt;
    if (settled < PROPERTY_SETTLING_MS - EPSILON_MS) {
      const when = `A tune came ${settled.toFixed(1)} ms after SET_PROPERTY`;
      this.chip.violate("property-settling", `${when}, which takes 10 ms (section 10).`);
    }
    const refclk = this.#refclk();
    const stated = this.properties.get(REFCLK_FREQ);
    if (refclk !== undefined && stated !== 0 && Math.abs(refclk - stated) > 1) {
      const truth = `the prescaler gives ${refclk.toFixed(0)} Hz`;
      this.chip.violate("reference-clock", `REFCLK_FREQ is ${stated} Hz, but ${truth}.`);
    }
    this.hasTuned = true;
    this.acknowledge(STCINT);
  }

  /** Errata of GPO_IEN. The weather band's "2.0" can only be the B20 parts, which report 1.0. */
  #isDead(source: number): boolean {
    const version = this.chip.part.versions[this.component];
    if (source !== RSQINT) return false;
    return (this.component === "fm" && version === 2) || (this.component === "wb" && version <= 2);
  }
}
