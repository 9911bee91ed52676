// What the SSB patch adds to the AM component. AN332 does not cover it: these facts are second-hand,
// from the pu2clr/SI4735 library and the radios built on it.
import { Component } from "../chip/protocol.js";
import { packSettings } from "../receiver/settings.inline.js";

export const enum Ssb {
  /** The property of the BFO, in signed Hz. */
  Bfo = 0x0100,
  /** The property of the filters and the AVC. */
  Mode = 0x0101,
  /** In Mode: AFC off and AVC on. */
  Sideband = 0x9000,
  /** In Mode: a low-pass filter, for the bandwidths too wide for the band-pass. */
  LowPass = 0x10,
  /** In Mode. */
  ThreeKHz = 2,
}

const WIDEST_BAND_PASS = 2.2;

/** The audio bandwidths in kHz, by their code. */
const SSB_WIDTHS: number[] = [1.2, 2.2, 3, 4, 0.5, 1];

/** The same by the low byte of Mode, which also chooses the filter. */
const SSB_BANDWIDTHS: number[] = [];
SSB_WIDTHS.forEach(
  (kHz, code) => (SSB_BANDWIDTHS[code | (kHz > WIDEST_BAND_PASS ? Ssb.LowPass : 0)] = kHz),
);

/** The low byte of Mode, by bandwidth. */
export const SSB_FILTERS: { [kHz: number]: number } = {};
SSB_BANDWIDTHS.forEach((kHz, code) => (SSB_FILTERS[kHz] = code));

export const SSB_WIDTH_ERROR: string =
  "bandwidth must be one of " + SSB_WIDTHS.slice().sort().join(", ");

/** Ahead of AM's settings, whose `bandwidth` it replaces. */
export const SSB_SETTINGS: string = packSettings(Component.Am, [
  ["bandwidth", Ssb.Mode, { mask: 0xff, choices: SSB_BANDWIDTHS }],
]);
