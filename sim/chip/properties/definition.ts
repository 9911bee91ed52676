import { hasDigitalAudio, type Part } from "../parts.js";
import type { Component } from "../types.js";

type Check = (value: number) => boolean;

/** `bits` are those that may be set. `accepts` narrows the values further. */
export type Definition = [id: number, name: string, initial: number, bits: number, accepts?: Check];

export const GPO_IEN = 0x0001;
export const DIGITAL_INPUT_SAMPLE_RATE = 0x0103;
export const DIGITAL_OUTPUT_SAMPLE_RATE = 0x0104;
export const REFCLK_FREQ = 0x0201;
export const REFCLK_PRESCALE = 0x0202;
export const RX_VOLUME = 0x4000;
export const RX_HARD_MUTE = 0x4001;

export function range(low: number, high: number, step = 1): Check {
  return (value) => value >= low && value <= high && (value - low) % step === 0;
}

export function oneOf(...values: number[]): Check {
  return (value) => values.includes(value);
}

export function zeroOr(check: Check): Check {
  return (value) => value === 0 || check(value);
}

export function when(available: boolean, ...definitions: Definition[]): Definition[] {
  return available ? definitions : [];
}

export const sampleRate = zeroOr(range(32_000, 48_000));

/** `sources` are the component's interrupt bits. Each also has a repeat bit, 8 places higher. */
export function commonProperties(sources: number): Definition[] {
  return [
    [GPO_IEN, "GPO_IEN", 0, 0xc0 | sources | (sources << 8)],
    [REFCLK_FREQ, "REFCLK_FREQ", 32_768, 0xffff, zeroOr(range(31_130, 34_406))],
    [REFCLK_PRESCALE, "REFCLK_PRESCALE", 1, 0x1fff, (value) => (value & 0xfff) > 0],
  ];
}

export function audioOutputProperties(part: Part, component: Component): Definition[] {
  const knownMode: Check = (value) => [0, 6, 8, 12].includes((value >> 3) & 0xf);
  return [
    [RX_VOLUME, "RX_VOLUME", 63, 0x3f],
    [RX_HARD_MUTE, "RX_HARD_MUTE", 0, 0x03],
    ...when(
      hasDigitalAudio(part, component),
      [0x0102, "DIGITAL_OUTPUT_FORMAT", 0, component === "am" ? 0xfb : 0xff, knownMode],
      [DIGITAL_OUTPUT_SAMPLE_RATE, "DIGITAL_OUTPUT_SAMPLE_RATE", 0, 0xffff, sampleRate],
    ),
  ];
}

/** The four thresholds that follow a receiver's RSQ_INT_SOURCE. */
export function thresholdProperties(prefix: string, source: number): Definition[] {
  return [
    [source + 1, `${prefix}_RSQ_SNR_HI_THRESHOLD`, 127, 0x7f],
    [source + 2, `${prefix}_RSQ_SNR_LO_THRESHOLD`, 0, 0x7f],
    [source + 3, `${prefix}_RSQ_RSSI_HI_THRESHOLD`, 127, 0x7f],
    [source + 4, `${prefix}_RSQ_RSSI_LO_THRESHOLD`, 0, 0x7f],
  ];
}
