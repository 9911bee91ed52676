/** Finds what would keep a wiring from working, and says why. */
import { type Board, PIN_ROLES, type PinRole } from "../../boards/index.js";
import type { Bus, RadioConfig } from "../../bundler/radio-config.js";

type Wiring = Pick<RadioConfig, "board" | "bus" | "pins" | "ports">;

/** The chip takes SPI only if GPO2/INT is driven high as it leaves reset (guide, Table 21). */
const REQUIRED: Record<Bus, PinRole[]> = {
  i2c: ["reset", "sda", "scl"],
  spi: ["reset", "int", "sck", "mosi", "miso", "sen"],
  "spi-sdio": ["reset", "int", "sck", "mosi", "sen"],
  "3wire": ["reset", "sck", "mosi", "sen"],
};
const PAIRS: [PinRole, PinRole][] = [
  ["sda", "scl"],
  ["encoderA", "encoderB"],
];
const WATCHED: PinRole[] = ["int", "encoderA", "encoderB", "button"];

function* missingPins({ bus, pins }: Wiring): Generator<string> {
  for (const role of REQUIRED[bus]) {
    if (!pins[role]) yield `pins.${role} must be wired on the ${bus} bus.`;
  }
  for (const [a, b] of PAIRS) {
    if (!pins[a] !== !pins[b] && !REQUIRED[bus].includes(a)) {
      yield `pins.${a} and pins.${b} go together: wire both, or make both null.`;
    }
  }
}

function unfitness({ board, bus }: Wiring, role: PinRole, pin: string): string | undefined {
  if (pin in board.reservedPins) return `is taken by ${board.reservedPins[pin]}`;
  if (!board.usablePins.includes(pin)) return "is not a pin that you can use";
  if (board.inputOnlyPins.includes(pin) && !(role === "miso" && bus === "spi")) {
    return "is an input without a pull-up";
  }
  if (role !== "buzzer") return undefined;
  if (board.pinsWithoutPwm.includes(pin)) return "has no timer to make a tone";
  if (board.dacPins.includes(pin))
    return "goes to the DAC, which holds a voltage and makes no tone";
  return undefined;
}

function* unfitPins(wiring: Wiring): Generator<string> {
  const { board, pins } = wiring;
  const unused = board.usablePins.filter((pin) => !Object.values(pins).includes(pin));
  for (const [index, role] of PIN_ROLES.entries()) {
    const pin = pins[role];
    if (!pin) continue;
    const free = unused.filter((each) => !unfitness(wiring, role, each)).join(", ");
    const reason = unfitness(wiring, role, pin);
    if (reason) yield `pins.${role}: on the ${board.title}, ${pin} ${reason}. Free: ${free}.`;
    const other = PIN_ROLES.slice(0, index).find((earlier) => pins[earlier] === pin);
    if (other) yield `${pin} is used twice, for pins.${other} and pins.${role}. Free: ${free}.`;
  }
}

function* clashingWatches({ board, pins }: Wiring): Generator<string> {
  if (board.family !== "stm32") return;
  for (const [index, role] of WATCHED.entries()) {
    const pin = pins[role];
    const other = WATCHED.slice(0, index).find(
      (earlier) => pin && pins[earlier] !== pin && pins[earlier]?.slice(1) === pin.slice(1),
    );
    if (other) {
      yield (
        `pins.${other} (${pins[other]}) and pins.${role} (${pin}) both need a watch, and the ` +
        `${board.title} has one for each pin number. Move one to another number.`
      );
    }
  }
}

function describePorts(ports: Board["i2cPorts"]): string {
  return Object.entries(ports)
    .map(([name, signals]) => {
      const pins = Object.entries(signals).map(([role, names]) => `${role} ${names.join(" or ")}`);
      return `${name} (${pins.join(", ")})`;
    })
    .join(", ");
}

function* unreachedPorts({ board, bus, pins, ports }: Wiring): Generator<string> {
  if (pins.sda && pins.scl && !ports.i2c) {
    yield (
      `No I2C port reaches sda ${pins.sda} and scl ${pins.scl}. ` +
      `The ${board.title} has ${describePorts(board.i2cPorts)}.`
    );
  }
  if (bus === "spi" && pins.sck && pins.mosi && pins.miso && !ports.spi) {
    yield (
      `No SPI port reaches sck ${pins.sck}, mosi ${pins.mosi} and miso ${pins.miso}. ` +
      `The ${board.title} has ${describePorts(board.spiPorts)}. The spi-sdio bus takes any pins.`
    );
  }
}

export function wiringProblems(wiring: Wiring): string[] {
  return [missingPins, unfitPins, clashingWatches, unreachedPorts].flatMap((check) => [
    ...check(wiring),
  ]);
}
