// A chip on a bench: reset by hand and driven over I2C, with the guide's waits built in.
import assert from "node:assert/strict";
import { Air } from "../../../build/host/sim/air/air.js";
import { Chip } from "../../../build/host/sim/chip/chip.js";
import { Clock } from "../../../build/host/sim/clock.js";

export const bytes = (text) => text.split(" ").map((byte) => parseInt(byte, 16));
export const hex = (list) =>
  Array.from(list, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
export const word = (value) => [(value >> 8) & 0xff, value & 0xff];

const POWER_UP = { fm: "01 50 05", am: "01 51 05", tx: "01 52 50", wb: "01 53 05" };

export class Bench {
  pulses = [];
  address = 0x11;

  /** Takes the chip's options, and `stations` or an `air` to share. */
  constructor({ stations, air = new Air(new Clock(), stations), ...options } = {}) {
    this.air = air;
    this.clock = air.clock;
    this.chip = new Chip(this.clock, air, options);
    if (this.chip.part.number === 32) this.address = 0x63;
    this.chip.on("pin", (pin, level) => {
      if (pin === "gpo2" && level === "low") this.pulses.push(this.clock.now);
    });
  }

  reset(pins = {}) {
    this.chip.setPin("rst", "low");
    for (const [pin, drive] of Object.entries(pins)) this.chip.setPin(pin, drive);
    this.wait(1);
    this.chip.setPin("rst", "high");
    for (const pin of ["gpo1", "gpo2"]) this.chip.setPin(pin, "floating");
    return this;
  }

  wait(ms) {
    this.clock.advance(ms);
    return this;
  }

  write(command) {
    return this.chip.i2cWrite(this.address, typeof command === "string" ? bytes(command) : command);
  }

  read(count = 1) {
    return [...this.chip.i2cRead(this.address, count)];
  }

  /** Writes, waits for as long as CTS may take, and returns STATUS and `length` more bytes. */
  send(command, length = 0) {
    const list = typeof command === "string" ? bytes(command) : command;
    assert.ok(this.write(list), "the write was not acknowledged");
    return this.wait(list[0] === 0x01 ? 110 : 0.3).read(1 + length);
  }

  /** Resets, powers up on the crystal with INT enabled, and lets the crystal settle. */
  start(mode) {
    this.reset().send(POWER_UP[mode] ?? mode);
    return this.wait(390);
  }

  set(id, value) {
    this.send([0x12, 0, ...word(id), ...word(value)]);
    return this.wait(10);
  }

  get(id) {
    const [, , high, low] = this.send([0x13, 0, ...word(id)], 3);
    return (high << 8) | low;
  }

  interrupts() {
    return this.send("14")[0] & 0x0f;
  }

  /** Sends a command that ends with STC, and returns how long that took in ms. */
  complete(command) {
    const start = this.clock.now;
    this.send(command);
    while (this.chip.state.tuning) assert.ok(this.clock.step(), "STC never came");
    return Math.round(this.clock.now - start);
  }

  tuneFm(kHz) {
    this.complete([0x20, 0, ...word(kHz / 10), 0]);
    return this;
  }

  /** Empties the RDS FIFO: each group's blocks, then its error levels. */
  drainRds() {
    const groups = [];
    for (;;) {
      const reply = this.send("24 01", 12);
      if (reply[3] === 0) return groups;
      groups.push([...[4, 6, 8, 10].map((at) => (reply[at] << 8) | reply[at + 1]), reply[12]]);
    }
  }

  /** Asserts that exactly these rules have been broken so far. */
  broke(...rules) {
    const { violations } = this.chip;
    const found = violations.map(({ rule }) => rule);
    assert.deepEqual(
      found,
      rules,
      violations.map(({ message }) => message).join("\n") || undefined,
    );
  }
}
