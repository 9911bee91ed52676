import type { Bus } from "../bus/bus.js";
import { failure, type RadioError } from "../errors.js";
import type { Emitter } from "../events.js";
import { HAS_PROPERTY_CHECKS, HAS_RCLK } from "../features.inline.js";
import { _clockValues } from "./clock.js";
import { type Core, Kind } from "./core.js";
import { type Identity, lookUpTraits } from "./identity.js";
import { addPower } from "./power.js";
import { addQueue } from "./queue.js";
import { _command, _getProperty, _gpo, _setProperty } from "./raw.js";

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

export interface ChipEvents {
  fault: RadioError;
  recovered: void;
}

export interface Chip extends Emitter<ChipEvents> {
  identify(): Promise<Identity>;
  /** Sends any command. `replyLength` counts STATUS, and is 1 by default. */
  command(bytes: ArrayLike<number>, replyLength?: number): Promise<Uint8Array>;
  getProperty(id: number): Promise<number>;
  /** The value is remembered, and set again whenever the mode in use powers up. */
  setProperty(id: number, value: number): Promise<void>;
  /** Drives GPO1, 2 or 3, or with null lets it float. Holds in every mode. */
  gpo(pin: number, level: boolean | number | null): Promise<void>;
  powerDown(): Promise<void>;
  /** @internal */
  _core: Core;
}

export function createChip(bus: Bus, options: ChipOptions): Chip {
  if (!options || !options.reset) throw failure("RANGE", "Give the reset pin");
  const core = {
    _bus: bus,
    _options: options,
    _traits: options.part ? lookUpTraits(options.part, "9") : 0,
    _shared: HAS_RCLK && options.clock ? _clockValues(options.clock) : {},
  } as Core;
  if (options.part && !core._traits) throw failure("RANGE", "Unknown part " + options.part);
  addQueue(core);
  addPower(core);

  const chip = (core._chip = {
    _core: core,
    identify: () => core._run({ _start: () => core._identity }),
    command: (bytes, replyLength) => _command(core, bytes, replyLength),
    getProperty: (id) => _getProperty(core, id),
    setProperty: (id, value) => _setProperty(core, id, value),
    powerDown: () => core._run({ _kind: Kind.Passive, _start: () => core._powerDown() }),
  } as Chip);
  if (HAS_PROPERTY_CHECKS) chip.gpo = (pin, level) => _gpo(core, pin, level);
  return chip;
}
