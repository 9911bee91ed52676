/** What a board file says. The facts are those of the stock Espruino 2v29 firmware. */

export const PIN_ROLES = [
  "reset",
  "int",
  "sda",
  "scl",
  "sck",
  "mosi",
  "miso",
  "sen",
  "encoderA",
  "encoderB",
  "button",
  "buzzer",
  "alarm",
  "amplifierMute",
] as const;

export type PinRole = (typeof PIN_ROLES)[number];

/** Espruino's name of the pin that has each role, or null where nothing is wired. */
export type Pins = Record<PinRole, string | null>;

/** For each signal of a hardware port, the pins that can carry it. */
export type PortPins = Partial<Record<PinRole, readonly string[]>>;

export interface Board {
  /** As written in radio.json. */
  name: string;
  title: string;
  /** The values of `process.env.BOARD`. */
  ids: readonly string[];
  family: "stm32" | "nrf52" | "esp32";
  megahertz: number;
  /** How many variables the interpreter has, and the bytes in each. */
  variables: number;
  variableBytes: number;
  storageBytes: number;
  storagePageBytes: number;
  /** Of the serial console. A console on the board's own USB ignores it. */
  baudRate: number;
  /** Every pin that a wire can reach and the radio may use. */
  usablePins: readonly string[];
  /** Pins to keep clear, each with what it is taken by. */
  reservedPins: Readonly<Record<string, string>>;
  /** Usable pins that can neither drive nor pull. */
  inputOnlyPins: readonly string[];
  /** Usable pins that have no timer, and so cannot sound a buzzer. */
  pinsWithoutPwm: readonly string[];
  /** Usable pins on which `analogWrite` sets a steady voltage, whatever frequency it is given. */
  dacPins: readonly string[];
  /** Hardware ports by their global name, preferred first. A signal left out can take any pin. */
  i2cPorts: Readonly<Record<string, PortPins>>;
  spiPorts: Readonly<Record<string, PortPins>>;
  /** A wiring without clashes, whichever bus is chosen. */
  defaultPins: Pins;
  /** Whether the global `g` is a 128×64 screen on the board itself. */
  builtInDisplay: boolean;
  /** The globals of the buttons that stand in for the knob. */
  builtInButtons: readonly string[];
  /** What `Graphics.setFont` accepts. */
  fonts: readonly string[];
  /** The modules that `require` finds without a file, among those a radio could want. */
  modules: readonly string[];
}

/** Splits "A0 A1 B3" into names. */
export function pinList(names: string): string[] {
  return names.split(" ");
}

/** Gives each of the pins in "B6 B7" the same reason to be kept clear. */
export function reserve(names: string, reason: string): Record<string, string> {
  return Object.fromEntries(pinList(names).map((name) => [name, reason]));
}
