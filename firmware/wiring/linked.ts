// The first thing that runs: the choice of bus, and a head start for the chip's crystal.
import { type ChipOptions, ignite } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { settings } from "../radio/settings.js";
import { WITH } from "../switches.inline.js";
import { onI2c, onSpi, onThreeWires } from "./buses.js";

export const bus = WITH.i2cBus ? onI2c() : WITH.threeWireBus ? onThreeWires() : onSpi();

function startChip(): ChipOptions {
  const options: ChipOptions = {
    reset: CONFIG.pins.reset!,
    int: CONFIG.pins.int,
    part: CONFIG.part,
  };
  const component = CONFIG.components && CONFIG.components[settings.band || ""];
  // A property costs variables even when it is undefined.
  if (CONFIG.clock) options.clock = CONFIG.clock;
  if (CONFIG.pins.amplifierMute) options.amplifierMute = CONFIG.pins.amplifierMute;
  if (component !== undefined) ignite(bus, options, component);
  return options;
}

export const chipOptions = startChip();
