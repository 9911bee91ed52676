// The general-purpose outputs: AN332 commands 0x80 and 0x81.
import { checkRange, failure } from "../../errors.js";
import { type Core, Kind } from "../core.js";
import { Trait } from "../traits.js";
import { _checkProperty, Impossible, usesCrystal } from "./check.js";

const enum Gpio {
  Control = 0x80,
  Set = 0x81,
}

export function _gpo(core: Core, pin: number, level: boolean | number | null): Promise<void> {
  return core._run({
    _kind: Kind.Raw,
    _admit: (mode) => {
      checkRange("GPO", pin, 1, 3);
      if (level !== null) checkRange("level", level === !!level ? +level : level, 0, 1);
      if (!core._identity || !mode) return;
      const traits = core._traits;
      const options = core._wiring as { int?: Pin; sdio?: Pin };
      const use = [
        core._bus._selectLevel && !options.sdio && "SPI's replies",
        options.int && "interrupts",
        usesCrystal(core) ? "the crystal" : mode._opmode && "digital audio",
      ][pin - 1];
      _checkProperty(core, mode, "GPO pins", Gpio.Control);
      // Die A drives only GPO3, and the Si4740 to Si4745 keep GPO1 for their attenuator.
      if (
        (pin < 3 && core._identity.revision[0] === "A") ||
        (pin < 2 && traits & Trait.Automotive && traits & Trait.Audio)
      ) {
        core._need(Impossible.Traits, "GPO" + pin + " output");
      }
      if (use) throw failure("UNSUPPORTED", "GPO" + pin + " is in use for " + use);
    },
    _start: () => {
      const shared = core._shared;
      // In ARG1, which is the high byte of a wanted value.
      const bit = 0x100 << pin;
      const levels = (shared[Gpio.Set] = (shared[Gpio.Set] & ~bit) | (level ? bit : 0));
      const driven = (shared[Gpio.Control] =
        (shared[Gpio.Control] & ~bit) | (level === null ? 0 : bit));
      // The level first, so that a pin never starts at the wrong one.
      core._apply({ [Gpio.Set]: levels }, () => core._apply({ [Gpio.Control]: driven }));
    },
  });
}
