/** Works out which pins and ports a radio uses. */
import { type Board, PIN_ROLES, type PinRole, type Pins } from "../../boards/index.js";
import type { Bus, RadioConfig } from "../../bundler/radio-config.js";

const BUS_ROLES: Record<Bus, PinRole[]> = {
  i2c: ["sda", "scl"],
  spi: ["sck", "mosi", "miso", "sen"],
  "spi-sdio": ["sck", "mosi", "sen"],
  "3wire": ["sck", "mosi", "miso", "sen"],
};

type Choices = Pick<RadioConfig, "board" | "bus" | "display" | "knob">;

export function resolvePins({ board, bus, display, knob }: Choices, chosen: Partial<Pins>): Pins {
  const used: PinRole[] = ["reset", "int", "buzzer", "alarm", "amplifierMute", ...BUS_ROLES[bus]];
  if (display && !board.builtInDisplay) used.push("sda", "scl");
  if (knob) used.push("encoderA", "encoderB", "button");
  const pins = { ...board.defaultPins, ...chosen };
  for (const role of PIN_ROLES) if (!used.includes(role)) pins[role] = null;
  return pins;
}

function portReaching(ports: Board["i2cPorts"], pins: Pins): string | null {
  const reaches = (name: string): boolean =>
    PIN_ROLES.every((role) => ports[name][role]?.includes(pins[role] ?? "") ?? true);
  return Object.keys(ports).find(reaches) ?? null;
}

export function resolvePorts({ board, bus }: Choices, pins: Pins): RadioConfig["ports"] {
  const spi =
    bus === "spi" ? portReaching(board.spiPorts, pins) : bus === "spi-sdio" ? "software" : null;
  if (!pins.sda) return { i2c: null, spi };
  // On nRF52, SPI1 and I2C1 are one peripheral, and the chip has first call on it.
  if (board.family === "nrf52" && bus === "spi") return { i2c: "software", spi };
  return { i2c: portReaching(board.i2cPorts, pins), spi };
}
