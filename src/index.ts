// Module Si47xx.
import { i2cBus, type I2CPort } from "./bus/i2c.js";
import { _spiBus, type SPIPort } from "./bus/spi.js";
import { _threeWireBus, type ThreeWirePins } from "./bus/three-wire.js";
import { type Chip, type ChipOptions, createChip } from "./chip/chip.js";

export type { Chip, ChipOptions } from "./chip/chip.js";
export type { Identity } from "./chip/identity.js";
export type { ErrorCode, RadioError } from "./errors.js";

/** @internal For the other modules. */
export { checkRange as _checkRange, failure as _failure } from "./errors.js";

export interface I2COptions extends ChipOptions {
  /** 0x11 or 0x63. By default both are tried. */
  address?: number;
}

export interface SPIOptions extends ChipOptions {
  sen: Pin;
  /** To read replies from SDIO instead of GPO1: MOSI and SCK of a software SPI in mode 3. */
  sdio?: Pin;
  sclk?: Pin;
}

export function connect(i2c: I2CPort, options: I2COptions): Chip {
  return createChip(i2cBus(i2c, options && options.address), options);
}

export function connectSPI(spi: SPIPort, options: SPIOptions): Chip {
  return createChip(_spiBus(spi, options.sen, options.sdio, options.sclk), options);
}

export function connect3Wire(options: ChipOptions & ThreeWirePins): Chip {
  return createChip(_threeWireBus(options), options);
}
