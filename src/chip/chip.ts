import type { Bus } from "../bus/bus.js";
import { type Chip, type Core, Kind } from "./core.js";
import { lookUpTraits } from "./identity.js";
import { addOptionalParts } from "./linked.js";
import { addPower } from "./power.js";
import { _command, _getProperty, _setProperty } from "./properties/index.js";
import { addQueue } from "./queue.js";
import type { ChipOptions } from "./types.js";

/** @factory */
export function createChip(bus: Bus, options: ChipOptions): Chip {
  const core = {
    // The busiest come first, since Espruino looks for a property from the top.
    _woken: false,
    _isLate: false,
    _bus: bus,
    _wiring: options,
    _traits: options.part ? lookUpTraits(options.part, "9") : 0,
    _shared: {},
    _fault: undefined,
  } as Core;

  const chip = (core._chip = {
    _core: core,
    identify: () => core._run({ _start: () => core._identity }),
    command: (bytes, replyLength) => _command(core, bytes, replyLength),
    getProperty: (id) => _getProperty(core, id),
    setProperty: (id, value) => _setProperty(core, id, value),
    powerDown: () => core._run({ _kind: Kind.Passive, _start: () => core._powerDown() }),
  } as Chip);
  addOptionalParts(chip, core);
  addQueue(core);
  addPower(core);
  return chip;
}
