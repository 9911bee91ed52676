// Module Si47xx.
import type { Bus } from "./bus/bus.js";
import { i2cBus, type I2CPort } from "./bus/i2c.js";
import { _spiBus, type SPIPort } from "./bus/spi.js";
import { _threeWireBus, type ThreeWirePins } from "./bus/three-wire.js";
import { createChip } from "./chip/chip.js";
import type { Chip } from "./chip/core.js";
import { lookUpTraits } from "./chip/identity.js";
import type { ChipOptions } from "./chip/types.js";
import { failure } from "./errors.js";

export type { Chip } from "./chip/core.js";
export type { ChipOptions, Identity } from "./chip/types.js";
export type { ErrorCode, RadioError } from "./errors.js";

/** @internal For the other modules. */
export { checkRange as _checkRange, failure as _failure } from "./errors.js";
/** @internal */
export { restart as _restart } from "./timer.js";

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

function open(bus: Bus, options: ChipOptions): Chip {
  if (!options || !options.reset) throw failure("RANGE", "Give the reset pin");
  if (options.part && !lookUpTraits(options.part, "9"))
    throw failure("RANGE", "Unknown part " + options.part);
  return createChip(bus, options);
}

export function connect(i2c: I2CPort, options: I2COptions): Chip {
  return open(i2cBus(i2c, options && options.address), options);
}

export function connectSPI(spi: SPIPort, options: SPIOptions): Chip {
  return open(_spiBus(spi, options.sen, options.sdio, options.sclk), options);
}

export function connect3Wire(options: ChipOptions & ThreeWirePins): Chip {
  return open(_threeWireBus(options), options);
}
