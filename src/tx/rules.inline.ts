// The values that each transmitter setting may take: AN332 section 5.1.
import { TxKHz } from "../limits.js";
import type { TxSettings } from "./types.js";

/** What the part must have. */
export const enum Needs {
  Nothing,
  Rds,
  PastA10,
}

/**
 * Nothing for true or false; a list of choices; lowest, highest, step and whether 0 is allowed too;
 * or null where other code checks the value. A step of 0 allows fractions.
 */
export type Rule = [] | [unknown[]] | [number, number, number, 1?] | [null];

type Rules = { [name in keyof TxSettings]: [Needs, ...Rule] };

// What changes most often comes first, where the search is quickest.
const ITEM: Rules = {
  title: [Needs.Rds, null],
  artist: [Needs.Rds, null],
};

const BASIC: Rules = {
  rt: [Needs.Rds, null],
  frequency: [Needs.Nothing, TxKHz.Lowest, TxKHz.Highest, TxKHz.Grid],
  onAir: [Needs.Nothing],
  power: [Needs.Nothing, 88, 120, 1, 1],
  mute: [Needs.Nothing, [false, "right", "left", true]],
  stereo: [Needs.Nothing],
  lineLevel: [Needs.Nothing, 10, 636, 1],
  rds: [Needs.Rds],
  pi: [Needs.Rds, 1, 0xffff, 1],
  pty: [Needs.Rds, 0, 31, 1],
  ps: [Needs.Rds, null],
};

const EXTRAS: Rules = {
  antenna: [Needs.Nothing, 0, 191, 1],
  emphasis: [Needs.Nothing, [0, 50, 75]],
  tone: [Needs.Nothing, 0, 15000, 1],
  compressor: [Needs.Nothing, [false, true, "minimal", "aggressive"]],
  threshold: [Needs.Nothing, -40, 0, 1],
  gain: [Needs.Nothing, 0, 20, 1],
  attack: [Needs.Nothing, 0.5, 5, 0.5],
  release: [Needs.Nothing, [100, 200, 350, 525, 1000]],
  silenceLevel: [Needs.Nothing, -70, 0, 1],
  silenceMs: [Needs.Nothing, 0, 0xffff, 1],
  soundLevel: [Needs.Nothing, -70, 0, 1],
  soundMs: [Needs.Nothing, 0, 0xffff, 1],
  dropOnSilence: [Needs.Nothing],
  tp: [Needs.Rds],
  ta: [Needs.Rds],
  music: [Needs.Rds],
  af: [Needs.Rds, 87600, 107900, 100, 1],
  clock: [Needs.Rds],
  utcOffset: [Needs.Rds, -720, 840, 30],
};

const DETAILS: Rules = {
  deviation: [Needs.Nothing, 0, 75000, 10],
  pilotDeviation: [Needs.Nothing, 0, 67500, 10],
  rdsDeviation: [Needs.Rds, 0, 7500, 10],
  limiter: [Needs.PastA10],
  limiterRelease: [Needs.PastA10, 0.25, 103, 0],
  sampleRate: [Needs.PastA10, 32000, 48000, 1, 1],
  format: [Needs.PastA10, ["default", "i2s", "left-justified", "dsp", "dsp-early"]],
  bits: [Needs.PastA10, [8, 16, 20, 24]],
  monoInput: [Needs.PastA10],
  fallingEdge: [Needs.PastA10],
  callsign: [Needs.Rds, null],
  psRepeat: [Needs.Rds, 1, 255, 1],
  psShare: [Needs.Rds, [0, 12.5, 25, 50, 75, 87.5, 100]],
  groups: [Needs.Rds, null],
};

/**
 * For each setting: ";", its name, and its rule as JSON. No ";" ends the table, where Espruino's
 * indexOf() would take it for the start of any name.
 */
function pack(rules: Rules): string {
  return (Object.keys(rules) as (keyof Rules)[])
    .map((name) => ";" + name + JSON.stringify(rules[name]))
    .join("");
}

export const BASIC_RULES: string = pack(BASIC);
export const EXTRA_RULES: string = pack(ITEM) + pack(BASIC) + pack(EXTRAS);

/** A firmware without the details has one of the two above instead, and no other setting is wrong. */
export const SETTING_RULES: string = EXTRA_RULES + pack(DETAILS);
export const UNKNOWN_SETTING: "RANGE" | "UNSUPPORTED" = "RANGE";
