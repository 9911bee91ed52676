// What Espruino 2v29 has and @types/espruino, which describes 1v95, lacks or types too narrowly.

interface EspruinoStorage {
  /** A string that points into flash, so its length costs no RAM. */
  read(name: string, offset?: number, length?: number): string | undefined;
  write(name: string, data: string | string[], offset?: number, size?: number): boolean;
  erase(name: string): void;
  getFree(): number;
  getStats(): { fileBytes: number; trashBytes: number };
  compact(): void;
}

declare function require(name: "Storage"): EspruinoStorage;
declare function require(name: string): unknown;

declare function setTimeout<Arguments extends unknown[]>(
  callback: (...args: Arguments) => void,
  ms: number,
  ...args: Arguments
): number;
declare function setInterval<Arguments extends unknown[]>(
  callback: (...args: Arguments) => void,
  ms: number,
  ...args: Arguments
): number;
declare function pinMode(pin: Pin, mode: string): void;
declare function digitalRead(pins: Pin[]): number;
declare function digitalWrite(pins: Pin[], value: number): void;
declare function setWatch(
  callback: (event: { time: number; state: boolean }) => void,
  pin: Pin,
  options: { repeat: boolean; edge: string; debounce: number; hispeed?: boolean },
): number;

declare const process: {
  memory(collects?: boolean): { usage: number; free: number; blocksize: number };
};
declare const SPI: new () => SPI;
declare const I2C: new () => I2C;
interface SPI {
  send(data: ArrayLike<number>, select?: Pin): Uint8Array;
}
interface ObjectConstructor {
  assign<A extends object, B, C = unknown>(target: A, source: B, other?: C): A & B & C;
}
interface Array<T> {
  find(test: (item: T) => unknown): T | undefined;
  findIndex(test: (item: T) => unknown): number;
}
interface String {
  padEnd(length: number, padding?: string): string;
}

interface Uint8Array {
  /** Gives a plain array. */
  slice(start: number, end?: number): number[];
}

declare namespace E {
  function CRC32(data: string): number;
  function toString(bytes: string[]): string;
  function enableWatchdog(seconds: number, fedWhenIdle: boolean): void;
  function defrag(keptMeanwhile?: unknown): void;
  function toUint8Array(...data: (number | string)[]): Uint8Array;
  function mapInPlace(from: Uint8Array, to: Uint16Array, map: undefined, bits: 16): void;
  function kickWatchdog(): void;
  function on(event: "kill", handler: () => void): void;
}
