import type { Level, Rule } from "../types.js";

/** The chip, as its SPI and 3-wire decoders see it. */
export interface SerialHost {
  write(bytes: Uint8Array): void;
  /** STATUS and 15 reply bytes. */
  read(): Uint8Array;
  /** How many of those mean something. */
  replyLength(): number;
  traceRead(bytes: Uint8Array): void;
  drive(pin: "sdio" | "gpo1", level: Level): void;
  violate(rule: Rule, message: string): void;
}

/** Turns the edges of SEN and SCLK into commands and replies. */
export interface SerialDecoder {
  /** SEN fell. */
  select(): void;
  /** SEN rose. */
  deselect(): void;
  /** SCLK rose while SDIO carried `bit`. */
  rise(bit: number): void;
  fall(): void;
}

/** Bit `index` of `bytes`, counting from the first byte's most significant bit. */
export function levelOfBit(bytes: Uint8Array, index: number): Level {
  return (bytes[index >> 3] << (index & 7)) & 0x80 ? "high" : "low";
}
