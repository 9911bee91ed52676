// A head start for the crystal, which needs 500 ms before the first tune. A program that takes long
// to load sends POWER_UP as its first act, and the driver takes the chip over when it has loaded.
import type { Bus } from "../bus/bus.js";
import type { Wiring } from "./core.js";
import { Command, Component, Opmode, PowerUp, Settling } from "./protocol.js";
import { holdInReset, leaveReset } from "./reset.js";

/**
 * Powers up with a crystal and analog audio, and notes that in `options` for `createChip`. Should
 * another mode be asked for first, or anything fail, the driver starts from reset as usual.
 */
export function ignite(bus: Bus, options: Wiring, component: Component): void {
  try {
    holdInReset(bus, options);
    if (!leaveReset(bus, options)) return;
    bus._write([
      Command.PowerUp,
      component | PowerUp.Crystal | (options.int ? PowerUp.InterruptOutput : 0),
      component === Component.Tx ? Opmode.AnalogInput : Opmode.AnalogOutput,
    ]);
  } catch {
    return;
  }
  const ignitedAt = getTime();
  options._takeOver = (core, mode) => {
    delete options._takeOver;
    if (!mode || mode._component !== component || mode._boot || mode._opmode) return core._reset();
    mode._boot = (_powerUp, started, then) => {
      delete mode._boot;
      const elapsedMs = (getTime() - ignitedAt) * 1000;
      // The clock may have been set meanwhile, to anything.
      started(
        Settling.CrystalMs - (elapsedMs > 0 && elapsedMs < Settling.CrystalMs ? elapsedMs : 0),
      );
      core._receive(1, () => core._send([Command.GetRevision], 9, then), 0);
    };
  };
}
