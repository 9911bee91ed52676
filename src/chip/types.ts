// The chip as a program sees it.
import type { RadioError } from "../errors.js";
import type { Emitter } from "../events.js";

export interface ChipOptions {
  /** The pin wired to RST. */
  reset: Pin;
  /** The pin wired to GPO2/INT. Without it the driver polls. */
  int?: Pin;
  /** The frequency on RCLK in Hz. By default a crystal, or 32768 on an Si474x. */
  clock?: number;
  /**
   * The part to expect, such as "si4735". It saves asking the chip before the first power-up,
   * and stands in for a part number that the driver does not know.
   */
  part?: string;
  /** Driven high while the chip powers up or down, to keep pops from the speaker. */
  amplifierMute?: Pin;
}

export interface Identity {
  /** Such as "Si4735". */
  part: string;
  /** Die and firmware, such as "D60". */
  revision: string;
  /** False for a part number that the driver has no table for. */
  known: boolean;
  /** The version of the running component, such as "7.0". */
  component: string;
  /** The ID of the loaded patch. */
  patch: number;
}

/**
 * The Storage file that holds a patch's rows as bytes. With `library`, a chip whose library has
 * another ID (tables 30 to 41) is not sent the patch.
 */
export type Patch = string | { file: string; library?: number };

export interface ChipEvents {
  fault: RadioError;
  recovered: void;
}

export interface ChipCalls extends Emitter<ChipEvents> {
  identify(): Promise<Identity>;
  /** Sends any command. `replyLength` counts STATUS, and is 1 by default. */
  command(bytes: ArrayLike<number>, replyLength?: number): Promise<Uint8Array>;
  getProperty(id: number): Promise<number>;
  /** The value is remembered, and set again whenever the mode in use powers up. */
  setProperty(id: number, value: number): Promise<void>;
  /** Drives GPO1, 2 or 3, or with null lets it float. Holds in every mode. */
  gpo(pin: number, level: boolean | number | null): Promise<void>;
  powerDown(): Promise<void>;
}
