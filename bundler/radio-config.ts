/** A user's choices once they are checked and every default is filled in. See radio.schema.json. */
import type { Board, Pins } from "../boards/index.js";

export type Bus = "i2c" | "spi" | "spi-sdio" | "3wire";
export type Region = "us" | "eu" | "jp" | "au" | "br" | "oirt";

/** The global name of a hardware port, such as "I2C2"; "software"; or null where none is needed. */
export type Port = string | null;

export interface RadioConfig {
  board: Board;
  /** In lower case, with or without a revision: "si4735", "si4735-c40". */
  part: string;
  bus: Bus;
  region: Region;
  /** The chip's I2C address, or null to try both. */
  address: number | null;
  /** A crystal, or the frequency of RCLK in Hz. */
  clock: "crystal" | number;
  /**
   * Only the pins that this radio uses; the rest are null. Off I2C, `sck` is the chip's SCLK,
   * `mosi` its SDIO and `miso` its GPO1, and `sda` and `scl` serve the display alone.
   */
  pins: Pins;
  /** `i2c` is the port on `sda` and `scl`; `spi` is the chip's port on the two SPI buses. */
  ports: { i2c: Port; spi: Port };
  /** The board's own screen if it has one, or else an SSD1306 on `ports.i2c`. */
  display: boolean;
  /** An encoder if its pins are wired, or else the board's own buttons. */
  knob: boolean;
  /** In kHz, for a start with nothing stored; null leaves it to the firmware. */
  frequency: number | null;
  /** 0 to 63. */
  volume: number;
  /** SAME location codes of six digits. None means every location. */
  counties: string[];
  weather: {
    /** In kHz, or null for the strongest. */
    channel: number | null;
    alertVolume: number;
    alertSeconds: number;
    /** Whether the buzzer and the alarm pin remind of a warning after its message. */
    remind: boolean;
    /** The least grave severity that makes a sound. */
    wakeFor: "warning" | "emergency" | "watch" | "statement";
    /** Event codes that make no sound. */
    mute: string[];
  };
  rds: {
    followAF: boolean;
    /** The volume of traffic announcements, or null to leave the volume alone. */
    trafficVolume: number | null;
  };
  ssb: { ppm: number };
  /** Text is Unicode here, as the user wrote it. */
  transmit: {
    /** In kHz. */
    frequency: number | null;
    /** In dBµV. */
    power: number;
    ps: string | null;
    rt: string | null;
    pi: number | null;
    callsign: string | null;
    pty: number | null;
    stereo: boolean | null;
    /** The source's peak in mV. */
    lineLevel: number | null;
    digital: boolean;
  };
  /** The size of the patch that goes into Storage beside the firmware; 0 without one. */
  patchBytes: number;
}
