// The band "tx".
import { attachTx, carrierOf, faultOf, type Transmitter, TxKHz } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { bands } from "../../radio/bands.js";
import { chip } from "../../radio/radio.js";
import type { Band } from "../../radio/types.js";
import { storedSettings } from "./stored.js";

export const transmitterBand: Band = {
  name: "tx",
  bottom: CONFIG.transmit.channels.bottom,
  top: CONFIG.transmit.channels.top,
  step: CONFIG.transmit.channels.step,
  _lowest: TxKHz.Lowest,
  _highest: TxKHz.Highest,
  _source: {
    _attach: attachTx,
    _makeOptions: () => ({
      region: CONFIG.region,
      digital: CONFIG.transmit.digital,
      patch: CONFIG.patches.tx,
    }),
  },
};

/**
 * The driver, once it has been used.
 * @inline
 */
export function transmitter(): Transmitter {
  return transmitterBand._source._driver as Transmitter;
}

/** The frequency that is on the air, or 0. */
export function carrierKHz(): number {
  const carrier = carrierOf(transmitter());
  return carrier && carrier.power && !faultOf(chip) ? carrier.frequency : 0;
}

export function addTransmitterBand(): void {
  transmitterBand._resumes = !bands.length || storedSettings().onAir;
  if (bands.push(transmitterBand) > 1) return;
  // As the only band it takes every frequency, and its driver says which it can do.
  transmitterBand._lowest = 0;
  transmitterBand._highest = Infinity;
}
