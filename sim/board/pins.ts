import { EventEmitter } from "node:events";
import type { Drive, Level } from "../chip/types.js";
import { fieldsOf, Thrown } from "./values.js";

/** What is on the other end of a pin. It calls `Pin.sense` when it changes the level. */
export interface Wire {
  /** Learns what the board now does to the wire. */
  drive(drive: Drive): void;
  level(): Level;
}

export interface Pwm {
  /** 0 to 1. */
  duty: number;
  /** In Hz. */
  frequency: number;
}

export interface PinEvents {
  /** The level on the wire changed. */
  edge: [high: boolean];
  /** The board changed what it does to the pin. */
  output: [];
}

/** For each of Espruino's modes, what the pin does while its output register is 0 and 1. */
const DRIVES: Record<string, [Drive, Drive]> = {
  analog: ["floating", "floating"],
  input: ["floating", "floating"],
  input_pullup: ["pull-up", "pull-up"],
  input_pulldown: ["pull-down", "pull-down"],
  output: ["low", "high"],
  opendrain: ["low", "floating"],
  opendrain_pullup: ["low", "pull-up"],
  af_output: ["low", "high"],
  af_opendrain: ["low", "floating"],
};

/** The level of a wire that only the board acts on. */
export function levelOf(drive: Drive): Level {
  if (drive === "floating") return drive;
  return drive === "high" || drive === "pull-up" ? "high" : "low";
}

export class Pin extends EventEmitter<PinEvents> {
  mode = "input";
  /** Set by `pinMode`, after which reading and writing leave the mode alone. */
  manual = false;
  drive: Drive = "floating";
  pwm: Pwm | undefined;
  /** What the input reads. A floating wire keeps its last level. */
  high = false;
  #register = false;
  #wire: Wire | undefined;

  constructor(readonly name: string) {
    super();
  }

  connect(wire: Wire): void {
    this.#wire = wire;
    wire.drive(this.drive);
    this.sense();
  }

  sense(): void {
    const level = this.#wire ? this.#wire.level() : levelOf(this.drive);
    if (level === "floating" || (level === "high") === this.high) return;
    this.high = !this.high;
    this.emit("edge", this.high);
  }

  setMode(mode: string): void {
    if (!Object.hasOwn(DRIVES, mode)) throw new Thrown("Unknown pin mode");
    this.mode = mode;
    this.#apply(undefined);
  }

  /** Sets the output register and leaves the mode alone. */
  setValue(high: boolean): void {
    this.#register = high;
    this.#apply(this.pwm);
  }

  /** As `digitalWrite`. */
  write(high: boolean): void {
    this.#register = high;
    this.setMode(this.manual ? this.mode : "output");
  }

  /** As `digitalRead`, which turns a pin without a chosen mode into an input. */
  read(): boolean {
    if (!this.manual) this.setMode("input");
    this.sense();
    return this.high;
  }

  startPwm(pwm: Pwm): void {
    if (!this.manual) this.mode = "af_output";
    this.#register = pwm.duty > 0;
    this.#apply(pwm.duty > 0 && pwm.duty < 1 && this.mode.startsWith("af_") ? pwm : undefined);
  }

  /** As at power-up. */
  release(): void {
    this.manual = false;
    this.#register = false;
    this.setMode("input");
  }

  #apply(pwm: Pwm | undefined): void {
    const drive = DRIVES[this.mode][Number(this.#register)];
    if (drive === this.drive && pwm === this.pwm) return;
    this.drive = drive;
    this.pwm = pwm;
    this.#wire?.drive(drive);
    this.emit("output");
    this.sense();
  }
}

/** All the pins of a board. */
export class Pins {
  readonly #byName: Map<string, Pin>;

  constructor(names: readonly string[]) {
    this.#byName = new Map(names.map((name) => [name, new Pin(name)]));
  }

  get all(): Pin[] {
    return [...this.#byName.values()];
  }

  /** The pin that a name, or a pin of the board's code, stands for. */
  find(value: unknown): Pin | undefined {
    return this.#byName.get(String(fieldsOf(value).pin ?? value));
  }

  get(value: unknown): Pin {
    const pin = this.find(value);
    if (!pin) throw new Thrown("Invalid pin");
    return pin;
  }

  /** A pin or an array of them, most significant first. */
  list(value: unknown): Pin[] {
    return Array.isArray(value) ? Array.from(value, (each) => this.get(each)) : [this.get(value)];
  }
}
