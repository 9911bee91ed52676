// The bands that this part has, and the driver for each.
import { failure } from "../src/errors.js";
import { findAmBand } from "../src/modes/am-band.js";
import { attach as attachAm } from "../src/modes/am.js";
import { attach as attachFm } from "../src/modes/fm.js";
import type { Receiver } from "../src/modes/receiver.js";
import { Plan } from "../src/modes/regions.inline.js";
import { attach as attachSsb } from "../src/modes/ssb.js";
import { attach as attachWb } from "../src/modes/wb.js";
import { type Band, passOn, type Radio } from "./app.js";
import { CONFIG } from "./config.inline.js";
import { isSideband, Steps } from "./ssb.js";

const enum KHz {
  AmBottom = 149,
  AmTop = 23000,
  FmBottom = 64000,
  FmTop = 108000,
  WbBottom = 162400,
  WbTop = 162550,
}

/** The band of this name, or the one that holds this frequency. */
export function findBand(which: string | number): Band {
  const kHz = which as number;
  const plan = CONFIG.plan;
  let band: Band | undefined;
  if (CONFIG.has.fm && (which === "fm" || (kHz >= KHz.FmBottom && kHz <= KHz.FmTop))) {
    band = [plan[Plan.FmBottom], plan[Plan.FmTop], plan[Plan.FmStep], "fm"];
  } else if (CONFIG.has.tx && (which === "tx" || (!CONFIG.has.fm && kHz > 0))) {
    // The driver checks the frequency.
    band = CONFIG.transmit.plan.slice(0, Plan.Emphasis).concat("tx" as never) as Band;
  } else if (CONFIG.has.wb && (which === "wb" || (kHz >= KHz.WbBottom && kHz <= KHz.WbTop))) {
    band = [KHz.WbBottom, KHz.WbTop, 25, "wb"];
  } else if (CONFIG.has.ssb && isSideband(which)) {
    band = [KHz.AmBottom, KHz.AmTop, 1 / Steps.PerKHz, which];
  } else if (CONFIG.has.am && which && !(kHz > KHz.AmTop)) {
    band = findAmBand(plan[Plan.MediumWaveStep], which === "am" ? "mw" : which);
  }
  if (band) return band;
  // UNSUPPORTED is for what another part of the family could do.
  const beyondFamily =
    kHz < KHz.AmBottom ||
    kHz > KHz.WbTop ||
    (kHz > KHz.AmTop && kHz < KHz.FmBottom) ||
    (kHz > KHz.FmTop && kHz < KHz.WbBottom);
  throw failure(
    beyondFamily ? "RANGE" : "UNSUPPORTED",
    "The " + CONFIG.part + " has no band for " + which,
  );
}

/** Gives the driver of a band. Each is attached when first used, since it costs RAM. */
export function createDrivers(radio: Radio): (band: string) => Receiver {
  const drivers: { [mode: string]: Receiver } = {};
  function attach(mode: string): Receiver {
    if (CONFIG.has.ssb && mode === "ssb") return attachSsb(radio.chip, { ppm: CONFIG.ssb.ppm });
    if (CONFIG.has.am && mode === "am") return attachAm(radio.chip, { region: CONFIG.region });
    if (CONFIG.has.wb && (!CONFIG.has.fm || mode === "wb"))
      return attachWb(radio.chip, { patch: CONFIG.patches.wb, counties: CONFIG.counties });
    if (CONFIG.has.fm)
      return attachFm(radio.chip, { region: CONFIG.region, patch: CONFIG.patches.fm });
    throw failure("UNSUPPORTED", "The " + CONFIG.part + " has no receiver");
  }
  return (band) => {
    const amMode = CONFIG.has.ssb && isSideband(band) ? "ssb" : "am";
    const mode = band === "fm" || band === "wb" ? band : amMode;
    // A small board keeps one receiver at a time, beside the alert watch.
    if (CONFIG.small && CONFIG.has.am) delete drivers[mode === "am" ? "fm" : "am"];
    if (CONFIG.small && CONFIG.has.fm && CONFIG.has.wb && mode === "wb") delete drivers.fm;
    return drivers[mode] || (drivers[mode] = passOn(attach(mode), radio));
  };
}
