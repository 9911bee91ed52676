// The settings that are a field of one property or command, and how their units become codes.
// Ranges come from the table of properties.
//
// A record is "|", the name, and after commas the ID, lowest code, highest code, codes per unit,
// mask, and the word's default. A choice has, instead of a range, ";" and the value of each code.
import { Component } from "../chip/protocol.js";
import { PROPERTIES } from "../chip/properties/table.inline.js";

interface Field {
  /** Codes per unit. Negative where the code is this number divided by the value. */
  scale?: number;
  mask?: number;
  /** The word before any of its fields is set. */
  initial?: number;
  /** In codes, where the property's table does not say. */
  range?: [number, number];
  /** The value that each code stands for. */
  choices?: unknown[];
}

type Row = [name: string, id: number, field?: Field];

/** For the settings that are no field: their ID. */
const NO_ID = 0;

const FLAG = [false, true];
const MS: Field = { scale: -65536, range: [1, 32767] };
const DB_PER_SECOND: Field = { scale: 1.024 };
const CUTOFF_KHZ = [0, 2, 3, 4, 5, 6, 8, 11];
const PICOFARADS: Field = { range: [8, 590] };

/** dB/s is `nominal` divided by the property, which goes in steps of 4. */
const agcRate = (nominal: number): Field => ({ scale: -nominal / 4, mask: 0xfc, range: [1, 62] });

const agc = (command: number): Row => ["agc", command, { mask: 0x100, choices: [true, false] }];

const thresholds = (first: number): Row[] =>
  ["snrHigh", "snrLow", "rssiHigh", "rssiLow"].map((name, at): Row => [name, first + at]);

const blanker = (first: number): Row[] => [
  ["blanker", first],
  ["blankerInterval", first + 1],
  ["blankerRate", first + 2, { scale: 0.01 }],
  ["blankerFilter", first + 3, { scale: 0.6452 }],
  ["blankerDelay", first + 4],
];

const blend = (first: number, metric: string): Row[] => [
  ["blend" + metric + "Stereo", first],
  ["blend" + metric + "Mono", first + 1],
  ["blend" + metric + "Attack", first + 2, MS],
  ["blend" + metric + "Release", first + 3, MS],
];

const SAMPLE_FORMATS: string[] = [];
SAMPLE_FORMATS[0] = "i2s";
SAMPLE_FORMATS[6] = "left-justified";
SAMPLE_FORMATS[8] = "dsp";
SAMPLE_FORMATS[12] = "dsp-early";

const DIGITAL: Row[] = [
  ["output", NO_ID, { choices: ["analog", "digital", "both", "digital-lr"] }],
  ["sampleRate", 0x0104, { range: [0, 48000] }],
  ["bits", 0x0102, { mask: 0x03, choices: [16, 20, 24, 8] }],
  ["monoOutput", 0x0102, { mask: 0x04, choices: FLAG }],
  ["format", 0x0102, { mask: 0x78, choices: SAMPLE_FORMATS }],
  ["fallingEdge", 0x0102, { mask: 0x80, choices: FLAG }],
];

const FM: Row[] = [
  ["mono", NO_ID, { choices: FLAG }],
  ["deemphasis", 0x1100, { choices: [undefined, 50, 75] }],
  ["bandwidth", 0x1102, { choices: ["auto", 110, 84, 60, 40] }],
  ["antennaInput", 0x1107, { choices: ["fmi", "lpi"] }],
  ["maxTuneError", 0x1108],
  ...thresholds(0x1201),
  ["multipathHigh", 0x1205],
  ["multipathLow", 0x1206],
  ["blendLow", 0x1207, { mask: 0x7f, initial: 0x80 }],
  ["softMuteSlope", 0x1301],
  ["softMute", 0x1302],
  ["softMuteSnr", 0x1303],
  ["softMuteRelease", 0x1304, DB_PER_SECOND],
  ["softMuteAttack", 0x1305, DB_PER_SECOND],
  ["validSnr", 0x1403],
  ["validRssi", 0x1404],
  agc(0x28),
  ["attenuation", 0x28, { mask: 0xff, range: [0, 26] }],
  ["agcAttack", 0x1700, agcRate(6000)],
  ["agcRelease", 0x1701, agcRate(6000)],
  ...blend(0x1800, "Rssi"),
  ...blend(0x1804, "Snr"),
  ...blend(0x1808, "Multipath"),
  ["maxSeparation", 0x180c, { choices: [0, 12, 15, 18, 21, 24, 27, 30] }],
  ...blanker(0x1900),
  ["hiCutSnrStart", 0x1a00],
  ["hiCutSnrFull", 0x1a01],
  ["hiCutAttack", 0x1a02, MS],
  ["hiCutRelease", 0x1a03, MS],
  ["hiCutMultipathStart", 0x1a04],
  ["hiCutMultipathFull", 0x1a05],
  ["hiCut", 0x1a06, { mask: 0x07, choices: CUTOFF_KHZ }],
  ["maxAudio", 0x1a06, { mask: 0x70, choices: CUTOFF_KHZ }],
];

const AM: Row[] = [
  ["deemphasis", 0x3100, { choices: [0, 50] }],
  ["bandwidth", 0x3102, { mask: 0x0f, initial: 3, choices: [6, 4, 3, 2, 1, 1.8, 2.5] }],
  ["lineFilter", 0x3102, { mask: 0x100, initial: 3, choices: FLAG }],
  ["avcGain", 0x3103, { scale: 340.2 }],
  ...thresholds(0x3201),
  ["softMuteRate", 0x3300, { scale: 0.2299 }],
  ["softMuteSlope", 0x3301],
  ["softMute", 0x3302],
  ["softMuteSnr", 0x3303],
  ["softMuteRelease", 0x3304, DB_PER_SECOND],
  ["softMuteAttack", 0x3305, DB_PER_SECOND],
  ["validSnr", 0x3403],
  ["validRssi", 0x3404],
  agc(0x48),
  ["attenuation", 0x48, { mask: 0xff, range: [0, 37] }],
  ["agcAttack", 0x3702, agcRate(5600)],
  ["agcRelease", 0x3703, agcRate(5600)],
  ...blanker(0x3900),
  ["lwCapacitor", NO_ID, PICOFARADS],
  ["mwCapacitor", NO_ID, PICOFARADS],
];

const WB: Row[] = [
  ["maxTuneError", 0x5108],
  ...thresholds(0x5201),
  ["validSnr", 0x5403],
  ["validRssi", 0x5404],
  agc(0x58),
];

export function packSettings(component: Component, rows: Row[]): string {
  return rows
    .map(([name, id, { scale, mask, initial, range, choices } = {} as Field]) => {
      const property = PROPERTIES[component].filter((row) => row[0] === id)[0];
      const [min, max] = choices ? [] : range || [property[3][0].min, property[3][0].max];
      const numbers = [id, min, max, scale, mask, initial].map((number) => number || "").join();
      return (
        "|" + name + "," + numbers.replace(/,+$/, "") + (choices ? ";" + choices.join(";") : "")
      );
    })
    .join("");
}

/** Last in each search. Were it to end with a bare "|", Espruino would find every name there. */
export const DIGITAL_SETTINGS: string = packSettings(Component.Fm, DIGITAL) + "|.";
export const FM_SETTINGS: string = packSettings(Component.Fm, FM);
export const AM_SETTINGS: string = packSettings(Component.Am, AM);
export const WB_SETTINGS: string = packSettings(Component.Wb, WB);
