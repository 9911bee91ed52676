/** Joins the emulated interpreter's pins, and its watches on them, to the board's. */
import type { EngineHost } from "../engine.js";
import { analogWrite } from "../gpio.js";
import type { Pin } from "../pins.js";
import type { EventQueue } from "./event-queue.js";
import type { Guest } from "./guest.js";
import type { BoardTime } from "./time.js";

/** By Espruino's JshPinState. An nRF52 disconnects a pin whose state is the first, "undefined". */
const MODES = [
  "analog",
  "output",
  "opendrain",
  "opendrain_pullup",
  "input",
  "input_pullup",
  "input_pulldown",
  "analog",
  "af_output",
  "af_opendrain",
];
const MODE_MASK = 0x0f;
const WATCH_HIGH_SPEED = 1;

/** The bit of an event that gives the pin's level. The bits below it are the channel, from 1. */
const LEVEL_BIT = { nrf52: 0x20, stm32: 0x40, esp32: 0 };

export function connectPins(
  board: EngineHost,
  guest: Guest,
  time: BoardTime,
  events: EventQueue,
): void {
  const { processor, pinNames } = guest;
  const { interrupts, profile } = board;
  const pins = pinNames.map((name) => board.pins.get(name));
  const levelBit = LEVEL_BIT[profile.family];
  const channels = new Map<Pin | undefined, number>();

  function watch(pin: Pin, hispeed: boolean): number {
    const taken = new Set(channels.values());
    let channel = 1;
    while (taken.has(channel)) channel++;
    channels.set(pin, channel);
    interrupts.enable(pin, hispeed, (high) => {
      const stamp = new Uint8Array(Uint32Array.of(time.ticks).buffer);
      events.raise(channel | (high ? levelBit : 0), stamp);
    });
    return channel;
  }

  // These two still run, so that the interpreter can read a pin's mode back.
  processor.observe("jshPinSetValue", ([number, value]) => {
    if (!pins[number]) return;
    time.catchUp();
    pins[number].setValue(Boolean(value));
  });
  processor.observe("jshPinSetState", ([number, state]) => {
    const mode = MODES[state & MODE_MASK];
    if (!pins[number] || !mode) return;
    time.catchUp();
    pins[number].setMode(mode);
  });

  // There it writes straight to the port's registers, which are plain memory here.
  if (profile.family === "stm32") {
    processor.observe("jswrap_io_shiftOut", () =>
      board.complain("The emulator cannot follow shiftOut on an STM32."),
    );
  }

  processor.replace({
    jshPinGetValue: (call) => {
      const pin = pins[call.word()];
      pin?.sense();
      return pin?.high ?? false;
    },
    jshPinAnalogOutput: (call) => {
      const [pin, duty, frequency] = [pins[call.word()], call.double(), call.double()];
      if (pin) analogWrite(board, pin, duty, { freq: frequency });
      return 0;
    },
    jshCanWatch: (call) => {
      const pin = pins[call.word()];
      return !pin || interrupts.isAvailable(pin);
    },
    jshPinWatch: (call) => {
      const [number, on, flags] = call.words(3);
      const pin = pins[number];
      if (pin && on) return channels.get(pin) ?? watch(pin, Boolean(flags & WATCH_HIGH_SPEED));
      if (channels.delete(pin)) interrupts.disable(pin);
      return 0;
    },
    jshIsEventForPin: (call) => (call.word() & (levelBit - 1)) === channels.get(pins[call.word()]),
  });
}
