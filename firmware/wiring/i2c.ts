// The I2C port, which the chip and a display may share.
import type { I2CPort } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";

const enum Hz {
  I2c = 400000,
}

let port: I2C | undefined;

export function i2cPort(): I2CPort {
  if (!port) {
    port = CONFIG.ports.i2c ? CONFIG.ports.i2c : new I2C();
    port.setup({ scl: CONFIG.pins.scl!, sda: CONFIG.pins.sda!, bitrate: Hz.I2c });
  }
  return port as unknown as I2CPort;
}
