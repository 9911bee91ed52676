// 2-wire mode, AN332 section 6.1.
import type { Bus } from "./bus.js";

const enum Address {
  SenLow = 0x11,
  SenHigh = 0x63,
}

export interface I2CPort {
  writeTo(address: number, data: ArrayLike<number | ArrayLike<number>>): void;
  readFrom(address: number, length: number): Uint8Array;
  setup?(options: object): void;
  /** Espruino's own name for what `setup` was last given. */
  _options?: object;
}

/** An STM32's port can stick after a glitch, and then fails until it is set up again. */
export function revivePort(port: I2CPort): void {
  if (port._options) port.setup!(port._options);
}

/**
 * Without an `address`, the first of the chip's two that answers is kept.
 * @factory
 */
export function i2cBus(port: I2CPort, address?: number): Bus {
  const write: Bus["_write"] = (bytes) => port.writeTo(address!, bytes);
  const bus: Bus = {
    _selectLevel: 0,
    _probe: (): boolean =>
      (address ? [address] : [Address.SenLow, Address.SenHigh]).some((candidate) => {
        try {
          revivePort(port);
          // One byte only, since STM32 waits out a timeout for each. Software I2C reads 0xFF.
          if (port.readFrom(candidate, 1)[0] === 0xff) return false;
          // Bound, they are called without a line of JavaScript in between. A trace keeps its own.
          if (bus._write === write) {
            bus._write = port.writeTo.bind(port, candidate);
            bus._read = port.readFrom.bind(port, candidate);
          }
          return (bus._address = address = candidate);
        } catch {
          // No acknowledgement: nothing is at this address.
          return false;
        }
      }),
    _write: write,
    _read: (length) => port.readFrom(address!, length),
  };
  return bus;
}
