// The buses that the chip can be on, as radio.json and the board's profile say.
import { type Bus, i2cBus, spiBus, threeWireBus } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { i2cPort } from "./i2c.js";

const enum Hz {
  Spi = 1000000,
}

export function onI2c(): Bus {
  return i2cBus(i2cPort(), CONFIG.address);
}

export function onThreeWires(): Bus {
  return threeWireBus({
    sclk: CONFIG.pins.sck!,
    sdio: CONFIG.pins.mosi!,
    sen: CONFIG.pins.sen!,
    gpo1: CONFIG.pins.miso,
  });
}

export function onSpi(): Bus {
  const port = CONFIG.ports.spi ? CONFIG.ports.spi : new SPI();
  const sdio = CONFIG.bus === "spi-sdio" ? CONFIG.pins.mosi : undefined;
  port.setup({
    sck: CONFIG.pins.sck,
    mosi: CONFIG.pins.mosi,
    miso: CONFIG.pins.miso,
    mode: sdio ? 3 : 0,
    baud: Hz.Spi,
  });
  return spiBus(port, CONFIG.pins.sen!, sdio, sdio && CONFIG.pins.sck);
}
