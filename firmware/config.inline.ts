// The user's choices. The build puts each value at its place of use; see bundler/constants.ts.
// Text is UTF-8 bytes. The values here only give the types.
import type { Channels, Region, TxSettings } from "../src/embedding.js";

export interface FirmwareConfig {
  /** Such as "si4735". */
  part: string;
  bus: "i2c" | "spi" | "spi-sdio" | "3wire";
  region: Region;
  /** The region's FM band, and its grid on medium wave in kHz. */
  fm: Channels;
  mediumWaveStep: number;
  /** Whether the part's AM reaches long and short wave. */
  shortWave: boolean;
  /** Whether the chip might, since it may turn out to be another part. */
  mayHaveShortWave: boolean;
  /** The size of Storage's pages, if the records have more than one to themselves; or 0. */
  pageBytes: number;
  /** Whether its weather band decodes SAME, or hears only the alert tone. */
  same: boolean;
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
  /**
   * To power the chip up before the rest has loaded, where that is wanted. By the stored band, or "" for
   * none: the chip's component, if a plain POWER_UP starts it.
   */
  components: { [band: string]: number | undefined } | undefined;
  /** The Storage file of each mode's patch. */
  patches: { fm?: string; wb?: string; tx?: string };
  frequency: number | undefined;
  volume: number;
  counties: string[];
  weather: {
    channel: number | undefined;
    alertVolume: number;
    alertSeconds: number;
    wakeFor: "warning" | "emergency" | "watch" | "statement";
    mute: string[];
    remind: boolean;
  };
  rds: { followAF: boolean; trafficVolume: number | undefined };
  ssb: { ppm: number };
  transmit: {
    settings: TxSettings;
    /** Changes when `settings` does; never 0. */
    stamp: number;
    digital: boolean;
    /** The region's band, or Europe's where the chip cannot reach that. */
    channels: Channels;
  };
}

export const CONFIG = {} as FirmwareConfig;
