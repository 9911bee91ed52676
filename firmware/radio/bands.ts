// The table of bands, which the files in ../bands fill.
import { type Driver, failure, isBeyondFamily } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { chip, passOn } from "./radio.js";
import type { Band, Source } from "./types.js";

export const bands: Band[] = [];

/** The band of this name, or the first that holds this frequency. Throws if there is none, unless it `mayLack`. */
export function findBand(which: string | number): Band;
export function findBand(which: string | undefined, mayLack: true): Band | undefined;
export function findBand(which: string | number | undefined, mayLack?: boolean): Band | undefined {
  const kHz = +which!;
  for (let at = 0; which && bands[at]; at++) {
    const band = bands[at];
    const isWithin = kHz >= band._lowest && kHz <= band._highest;
    if (band.name === which || band._alias === which) return band;
    const section = band._section && (isWithin || !kHz) && band._section(kHz || which);
    if (section) return Object.assign({ _whole: band }, band, section);
    if (isWithin) return band;
  }
  if (mayLack) return undefined;
  // UNSUPPORTED is for what another part of the family could do.
  throw failure(
    isBeyondFamily(which as number) ? "RANGE" : "UNSUPPORTED",
    "The " + CONFIG.part + " has no band for " + which,
  );
}

/** @hooks */
export const driverHooks: { _beforeAttach?(): unknown } = {};

/** @apart */
function adopt(source: Source): Driver {
  if (source._attached) source._attached(source._driver!);
  return passOn(source._driver!);
}

/**
 * Attaching runs deep, so it is written out in its caller.
 * @inline
 */
export function driverOf(source: Source): Driver {
  return (
    source._driver ||
    (driverHooks._beforeAttach && driverHooks._beforeAttach(),
    (source._driver = source._attach(chip, source._makeOptions())),
    adopt(source))
  );
}
