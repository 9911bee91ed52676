/** Bytes out and bytes in. A failed transfer may throw. */
export interface Bus {
  /** The level of GPO2/INT that selects this bus as RST rises (AN332 table 21). */
  _selectLevel: number;
  /** On I2C, once the chip has answered. */
  _address?: number;
  /** Called once after each reset. Whether a chip answers. */
  _probe(): boolean;
  /** One command with its arguments: 8 bytes at most. */
  _write(bytes: ArrayLike<number>): void;
  /** At least `length` bytes of the reply, STATUS first: 16 at most. */
  _read(length: number): Uint8Array;
  /** Drives any other pin that selects the bus. Called while RST is low. */
  _select?(): void;
}

/**
 * On a bus with no acknowledgement, a chip shows itself by being clear to send after a reset.
 * A line with nothing on it reads as all zeros or all ones.
 */
export function isFreshStatus(status: number): boolean {
  return status >> 6 === 2;
}
