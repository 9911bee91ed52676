// Sets up the ports and connects the chip, as radio.json and the board's profile say.
import { i2cBus } from "../src/bus/i2c.js";
import { _spiBus } from "../src/bus/spi.js";
import { _threeWireBus } from "../src/bus/three-wire.js";
import type { Bus } from "../src/bus/bus.js";
import { type Chip, type ChipOptions, createChip } from "../src/chip/chip.js";
import { CONFIG } from "./config.inline.js";

const enum Hz {
  I2c = 400000,
  Spi = 1000000,
}

/** The port of the chip, the display or both, if either needs one. */
export function openI2c(): I2C | undefined {
  if (!CONFIG.pins.sda) return undefined;
  const port = CONFIG.ports.i2c || new I2C();
  port.setup({ scl: CONFIG.pins.scl!, sda: CONFIG.pins.sda, bitrate: Hz.I2c });
  return port;
}

function openBus(i2c: I2C | undefined): Bus {
  if (CONFIG.bus === "i2c") return i2cBus(i2c as never, CONFIG.address);
  if (CONFIG.bus === "3wire") {
    return _threeWireBus({
      sclk: CONFIG.pins.sck!,
      sdio: CONFIG.pins.mosi!,
      sen: CONFIG.pins.sen!,
      gpo1: CONFIG.pins.miso,
    });
  }
  const port = CONFIG.ports.spi || new SPI();
  const sdio = CONFIG.bus === "spi-sdio" ? CONFIG.pins.mosi : undefined;
  port.setup({
    sck: CONFIG.pins.sck,
    mosi: CONFIG.pins.mosi,
    miso: CONFIG.pins.miso,
    mode: sdio ? 3 : 0,
    baud: Hz.Spi,
  });
  return _spiBus(port, CONFIG.pins.sen!, sdio, sdio && CONFIG.pins.sck);
}

export function connectChip(i2c: I2C | undefined): Chip {
  const options: ChipOptions = {
    reset: CONFIG.pins.reset!,
    int: CONFIG.pins.int,
    part: CONFIG.part,
  };
  // A property costs variables even when it is undefined.
  if (CONFIG.clock) options.clock = CONFIG.clock;
  if (CONFIG.pins.amplifierMute) options.amplifierMute = CONFIG.pins.amplifierMute;
  return createChip(openBus(i2c), options);
}
