/** The functions that read and write pins. */
import type { Timer } from "../clock.js";
import type { Machine, Natives } from "./machine.js";
import type { Pin } from "./pins.js";
import { fieldsOf, toBytes } from "./values.js";

const DEFAULT_PWM_HZ = 1000;
const SHIFT_OUT_EDGE_MS = 0.001;

/** Where a pin cannot pulse, Espruino throws nothing: at most it prints an error, and goes on. */
export function analogWrite(
  machine: Machine,
  pin: Pin,
  duty: number,
  { freq, soft, forceSoft }: Record<string, unknown>,
): void {
  const { dacPins, inputOnlyPins, pinsWithoutPwm } = machine.profile;
  const inSoftware = Boolean(soft || forceSoft);
  const complain = (cause: string): void =>
    machine.complain(`analogWrite makes no pulses on ${pin.name}, which ${cause}.`);
  if (dacPins.includes(pin.name)) {
    if (freq || inSoftware) complain("goes to the DAC");
    // Wires here have no voltages, so the nearer logic level stands for it.
    pin.write(duty > 0.5);
  } else if (inputOnlyPins.includes(pin.name)) complain("is only an input");
  else if (pinsWithoutPwm.includes(pin.name) && !inSoftware) complain("has no timer");
  else pin.startPwm({ duty, frequency: Number(freq) || DEFAULT_PWM_HZ });
}

export class Gpio {
  /** The edges that `digitalPulse` has yet to make, latest last. */
  readonly #pulses = new Map<Pin, Timer[]>();

  constructor(private readonly machine: Machine) {}

  reset(): void {
    for (const edge of [...this.#pulses.values()].flat()) edge.cancel();
    this.#pulses.clear();
    for (const pin of this.machine.pins.all) pin.release();
  }

  readonly natives: Natives = {
    pinMode: (name, mode, automatic) => {
      const pin = this.machine.pins.get(name);
      pin.manual = false;
      if ((mode ?? "auto") === "auto") return;
      pin.setMode(String(mode));
      pin.manual = !automatic;
    },
    getPinMode: (name) => this.machine.pins.get(name).mode,
    digitalWrite: (names, value) => {
      if (!Array.isArray(names))
        return this.machine.pins.get(names).write(Boolean(Number(value) | 0));
      const bits = value === true ? -1 : Number(value);
      this.machine.pins
        .list(names)
        .reverse()
        .forEach((pin, bit) => pin.write(Boolean((bits >> bit) & 1)));
    },
    digitalRead: (names) =>
      this.machine.pins.list(names).reduce((bits, pin) => (bits << 1) | Number(pin.read()), 0),
    digitalPulse: (name, value, times) =>
      this.#pulse(this.machine.pins.get(name), Boolean(value), times),
    analogRead: (name) => Number(this.machine.pins.get(name).read()),
    analogWrite: (name, value, options) =>
      analogWrite(this.machine, this.machine.pins.get(name), Number(value), fieldsOf(options)),
    shiftOut: (names, options, data) =>
      this.#shiftOut(this.machine.pins.list(names), fieldsOf(options), data),
  };

  #pulse(pin: Pin, first: boolean, times: unknown): void {
    const { clock } = this.machine;
    const edges = (this.#pulses.get(pin) ?? []).filter(({ time }) => time > clock.now);
    let time = edges.at(-1)?.time ?? clock.now;
    if (times === 0) return this.machine.spend(time - clock.now);
    if (!edges.length) pin.write(first);
    const lengths = typeof times === "number" ? [times] : Array.from(times as number[]);
    lengths.forEach((length, index) => {
      time += length;
      edges.push(clock.at(time, () => pin.setValue(index % 2 ? first : !first)));
    });
    this.#pulses.set(pin, edges);
  }

  #shiftOut(pins: Pin[], { clk, clkPol, repeat }: Record<string, unknown>, data: unknown): void {
    const clockPin = this.machine.pins.find(clk);
    for (const pin of pins) if (!pin.manual) pin.setMode("output");
    clockPin?.setMode("output");
    const items = Array.isArray(data) ? Array.from(data) : [data];
    for (let word of items.flatMap((item) =>
      typeof item === "number" ? [item] : [...toBytes(item)],
    )) {
      for (let turn = 0; turn < (Number(repeat) || 1); turn++) {
        for (const pin of pins.toReversed()) {
          pin.setValue(Boolean(word & 1));
          word >>= 1;
        }
        for (const level of [Boolean(clkPol), !clkPol]) {
          this.machine.spend(SHIFT_OUT_EDGE_MS);
          clockPin?.setValue(level);
        }
      }
    }
  }
}
