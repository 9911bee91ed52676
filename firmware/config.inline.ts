// The user's choices. The build puts each value at its place of use; see bundler/constants.ts.
// Text is UTF-8 bytes. The values here only give the types.
import type { TxSettings } from "../src/modes/tx-types.js";

export interface FirmwareConfig {
  /** Such as "si4735". */
  part: string;
  bus: "i2c" | "spi" | "spi-sdio" | "3wire";
  region: "us" | "eu" | "jp" | "au" | "br" | "oirt";
  /** The region's numbers, indexed by Plan. */
  plan: number[];
  address: number | undefined;
  /** RCLK in Hz; a crystal without. */
  clock: number | undefined;
  pins: {
    [
      role in
        | "reset"
        | "int"
        | "sda"
        | "scl"
        | "sck"
        | "mosi"
        | "miso"
        | "sen"
        | "encoderA"
        | "encoderB"
        | "button"
        | "buzzer"
        | "alarm"
        | "amplifierMute"
    ]: Pin | undefined;
  };
  /** Hardware ports. Without one, the port is bit-banged. */
  ports: { i2c: I2C | undefined; spi: SPI | undefined };
  /** The components that the part has, and SSB if its patch is installed. */
  has: { fm: boolean; am: boolean; ssb: boolean; wb: boolean; tx: boolean; audio: boolean };
  /** The Storage file of each mode's patch. */
  patches: { fm?: string; ssb?: string; wb?: string; tx?: string };
  /** Whether the board is one of those with 2,950 variables. */
  small: boolean;
  /** The board's own screen, or an SSD1306. */
  display: "built-in" | "ssd1306" | undefined;
  /** An encoder, or the board's own buttons. */
  knob: "encoder" | "buttons" | undefined;
  frequency: number | undefined;
  volume: number;
  counties: string[];
  weather: {
    channel: number | undefined;
    alertVolume: number;
    alertSeconds: number;
    wakeFor: "warning" | "emergency" | "watch" | "statement";
    mute: string[];
  };
  rds: { followAF: boolean; trafficVolume: number | undefined };
  ssb: { ppm: number };
  transmit: {
    settings: TxSettings;
    /** Changes when `settings` does; never 0. */
    stamp: number;
    digital: boolean;
    /** Like `plan`, for a band that the chip can transmit in. */
    plan: number[];
  };
}

export const CONFIG = {} as FirmwareConfig;
