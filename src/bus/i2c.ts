// 2-wire mode, AN332 section 6.1.
import type { Bus } from "./bus.js";

const enum Address {
  SenLow = 0x11,
  SenHigh = 0x63,
}

export interface I2CPort {
  writeTo(address: number, data: ArrayLike<number>): void;
  readFrom(address: number, length: number): Uint8Array;
}

/** Without an `address`, the first of the chip's two that answers is kept. */
export function i2cBus(port: I2CPort, address?: number): Bus {
  function answers(candidate: number): boolean {
    try {
      // One byte only, since STM32 waits out a timeout for each. Software I2C reads 0xFF.
      if (port.readFrom(candidate, 1)[0] < 0xff) {
        address = candidate;
        return true;
      }
    } catch {
      // No acknowledgement: nothing is at this address.
    }
    return false;
  }

  return {
    _selectLevel: 0,
    _probe: () =>
      address ? answers(address) : answers(Address.SenLow) || answers(Address.SenHigh),
    _write: (bytes) => port.writeTo(address!, bytes),
    _read: (length) => port.readFrom(address!, length),
  };
}
