// 2-wire mode, AN332 section 6.1.
import { IS_MODULE } from "../features.inline.js";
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
  const bus: Bus = {
    _selectLevel: 0,
    _probe: () =>
      (address ? [address] : [Address.SenLow, Address.SenHigh]).some((candidate) => {
        try {
          // One byte only, since STM32 waits out a timeout for each. Software I2C reads 0xFF.
          if (port.readFrom(candidate, 1)[0] === 0xff) return false;
          // A bound native method costs less than half of a call through a closure.
          if (!IS_MODULE && !bus._address) {
            bus._write = port.writeTo.bind(port, candidate);
            bus._read = port.readFrom.bind(port, candidate);
          }
          return (bus._address = address = candidate);
        } catch {
          // No acknowledgement: nothing is at this address.
          return false;
        }
      }),
    _write: (bytes) => port.writeTo(address!, bytes),
    _read: (length) => port.readFrom(address!, length),
  };
  return bus;
}
