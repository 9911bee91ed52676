import type { EventEmitter } from "node:events";
import type { RdsGroup } from "../air/station.js";

/** `gpo2` is the INT line. For I2C, `sclk` and `sdio` need no driving, and `sen` picks the address. */
export type Pin = "rst" | "sen" | "sclk" | "sdio" | "gpo1" | "gpo2" | "gpo3";
/** What the board, or the wiring, does to a pin. Every pin starts out floating. */
export type Drive = "high" | "low" | "pull-up" | "pull-down" | "floating";
export type Level = "high" | "low" | "floating";

export type BusMode = "i2c" | "spi" | "3wire";
export type Component = "fm" | "am" | "wb" | "tx";

export interface SpiSettings {
  /** 0 to 3. The chip needs data that is stable on the rising edge: mode 0 or 3. */
  mode: number;
  order: "msb" | "lsb";
  /** Bits a second. */
  baud: number;
  /** The chip's pin that the controller's MISO is wired to, if any. */
  miso?: "gpo1" | "sdio";
}

export type Rule =
  | "reset"
  | "bus-mode"
  | "bus-format"
  | "contention"
  | "before-cts"
  | "powered-down"
  | "command"
  | "argument"
  | "reserved-bits"
  | "property"
  | "property-range"
  | "crystal-settling"
  | "property-settling"
  | "before-stc"
  | "reference-clock"
  | "digital-audio"
  | "patch"
  | "transmitter";

export interface Violation {
  rule: Rule;
  /** What happened, and the section of the guide that forbids it. */
  message: string;
}

export const FAULT_KINDS = [
  "brownout",
  "nack",
  "hang",
  "no-clock",
  "lost-int",
  "noisy-int",
  "garbage",
  "unplug",
] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

export interface Fault {
  kind: FaultKind;
  /** Virtual time in ms. The default is now. */
  at?: number;
  /** In ms; Infinity never ends. Each kind has its own default. */
  duration?: number;
}

export type { RdsGroup };

export interface ChipEvents {
  /** The chip changed what it drives on a GPO pin. An interrupt is gpo2 low, then high 1 µs later. */
  pin: [pin: Pin, level: Level];
  /** A whole command as the chip took it, the same on every bus: no framing and no zero padding. */
  write: [bytes: Uint8Array];
  /** STATUS and the reply bytes that were read, the same on every bus: cut at the reply's end. */
  read: [bytes: Uint8Array];
  violation: [violation: Violation];
  /** An injected fault began or ended. */
  fault: [kind: FaultKind, active: boolean];
  /** A tune or seek completed on this frequency, in kHz. */
  tuned: [component: Component, frequency: number];
  /** The transmitter sent this group. */
  group: [group: RdsGroup];
}

/** A snapshot of what the chip is doing, for tests and displays. */
export interface ChipState {
  power: "reset" | "down" | "patching" | "up" | "hung" | "unplugged";
  bus?: BusMode;
  component?: Component;
  /** In kHz; 0 before the first tune. */
  frequency: number;
  /** In kHz: where the chip really is, with the BFO and any error of its clock. */
  trueFrequency: number;
  /** A tune, seek or measurement is under way. */
  tuning: boolean;
  /** Every property of the running component, by number. */
  properties: ReadonlyMap<number, number>;
  /** 0 to 63; undefined where there is no audio output. */
  volume?: number;
  /** Both channels are hard-muted (for a transmitter, both line inputs). */
  muted: boolean;
  /** A D60 in FM mode whose property 0xFF00 has not been cleared. */
  periodicNoise: boolean;
  /** The name of the station being received. */
  station?: string;
  sideband?: "lsb" | "usb";
  /** The ANTCAP argument of the last tune; 0 is automatic. */
  antennaCapacitor: number;
  /** The gain index while the AGC is overridden. */
  manualGain?: number;
  transmitting: boolean;
  /** In dBµV. */
  transmitPower: number;
  /** 0 without a patch. */
  patchId: number;
}

export interface ChipOptions {
  /** Such as "si4735" (the default, at its latest revision) or "si4735-c40". */
  part?: string;
  /** What is fitted: a crystal (the default, but 32768 on Si474x), an RCLK in Hz, or nothing. */
  referenceClock?: "crystal" | "none" | number;
  /** The bus that is wired. If given, a reset that selects another one is reported at first use. */
  bus?: BusMode;
  /** Whether DCLK and DFS are supplied. The default is true. */
  digitalClock?: boolean;
  /** How fast the crystal or RCLK runs, in parts per million. */
  clockErrorPpm?: number;
  /** Fills the bits of STATUS and replies that the guide leaves open with noise, not zeros. */
  varyOpenBits?: boolean;
  /** The row of every patch, counted from 0, whose checksum fails. */
  badPatchRow?: number;
  /** The mean time between an unpatched Si4707's false tones, in ms: 5 minutes, or Infinity for none. */
  falseToneInterval?: number;
  /** The transmitter's RDS memory, FIFO included. The default is 128 blocks. */
  rdsBufferBlocks?: number;
  /** Seeds garbage and noise. */
  seed?: number;
}

/** The chip as a board sees it. No call takes time: the board advances the clock for a transfer. */
export interface ChipPins extends EventEmitter<ChipEvents> {
  /** Bit-banged SPI and 3-wire are decoded from these calls. A floating RST or SEN counts as low. */
  setPin(pin: Pin, drive: Drive): void;
  /** The level on the wire, from what both sides drive and pull. */
  level(pin: Pin): Level;
  /** A whole transaction, given when its last byte has been sent. Returns whether it was acknowledged. */
  i2cWrite(address: number, bytes: ArrayLike<number>): boolean;
  /** A whole transaction, asked for when its address has been sent. Null if not acknowledged. */
  i2cRead(address: number, count: number): Uint8Array | null;
  /** Clocks bytes through a hardware SPI port and returns what MISO saw. SEN goes through setPin. */
  spiTransfer(bytes: ArrayLike<number>, settings: SpiSettings): Uint8Array;
  /** Schedules a fault, and returns the virtual time at which it ends. */
  inject(fault: Fault): number;
  /** Cuts the supply together with the board's and restores it: all is lost and nothing is excused. */
  powerCycle(): void;
  readonly state: ChipState;
  /** The first 1,000 violations. */
  readonly violations: readonly Violation[];
}
