// The presets in Storage, numbered from 1. They are a line each: kHz, band and name, between tabs.
import { checkRange, type Station } from "../../../src/embedding.js";
import { findBand } from "../../radio/bands.js";
import { later, useUpTurn } from "../../radio/chores.js";
import { parseFrequency } from "../../radio/frequency.js";
import { loadText, saveText } from "../../radio/store.js";
import type { Band } from "../../radio/types.js";

const RECORD = "si47xx.pre";

export const enum Limit {
  Presets = 32,
  /** Any RDS name fits: 8 characters of up to 3 bytes. */
  NameBytes = 24,
}

export interface Preset {
  /** UTF-8. */
  name: string;
  /** kHz */
  frequency: number;
  band: string;
}

/** A preset as a user gives it, or a station as a scan does. */
export interface Entry extends Partial<Station> {
  name?: string;
  band?: string;
}

/** See cache.ts. It is unset while it is being filled. @hooks */
export const cache: { _lines?: string[]; _presets?: Preset[]; _refill?(): void } = {};

export function presetLines(): string[] {
  useUpTurn();
  if (cache._lines) return cache._lines.slice();
  const text = loadText(RECORD);
  return text ? text.split("\n") : [];
}

export function parseLine(line: string): Preset {
  // A copy, since the line points into flash that a later save gives up.
  const [kHz, band, name] = E.toString([line]).split("\t");
  return { name, frequency: +kHz, band };
}

/** Each is the caller's to keep. */
export function allPresets(): Preset[] {
  if (!cache._presets) return presetLines().map(parseLine);
  useUpTurn();
  return cache._presets.map((preset) => Object.assign({}, preset));
}

/** The band follows from the frequency, unless the named one is another way to hear that. */
export function bandOf(kHz: number, name: string | undefined): Band {
  const found = findBand(kHz);
  const named = name !== found.name && findBand(name, true);
  return named && named._sticky && kHz <= named._highest ? named : found;
}

export function formatLine(kHz: number, band: Band, written: unknown): string {
  // As bytes, also where Espruino has Unicode strings; and without tabs or line ends.
  const name = E.toString(["" + (written || "")])
    // eslint-disable-next-line no-control-regex
    .replace(/[\x00-\x1f]/g, " ")
    .trim();
  checkRange("Name length", name.length, 0, Limit.NameBytes);
  if (band._grid) checkRange("kHz", kHz, band._lowest, band._highest, band._grid);
  return kHz + "\t" + band.name + "\t" + name;
}

/** Resolves with how many there are. */
export function savePresets(lines: string[]): Promise<number> {
  const count = lines.length;
  checkRange("Presets", count, 0, Limit.Presets);
  // Emptied, since closures hold on to the list while the text is written.
  // In one piece, it is six times as quick to split.
  const saved = saveText(RECORD, E.toString([lines.splice(0, count).join("\n")]));
  if (cache._refill) {
    cache._refill();
    saved.catch(cache._refill);
  }
  return saved.then(() => count);
}

/** Moves the entries into the lines, one at a time so as not to hold up the radio, and saves. */
export function addEntries(lines: string[], entries: Entry[]): Promise<number> {
  return new Promise((resolve, reject) =>
    later(function next() {
      try {
        checkRange("Presets", lines.length + entries.length, 0, Limit.Presets);
        if (!entries.length) return void savePresets(lines).then(resolve, reject);
        const entry = entries.shift() || {};
        const kHz = parseFrequency(entry.frequency!);
        lines.push(formatLine(kHz, bandOf(kHz, entry.band), entry.name || entry.ps));
        later(next);
      } catch (error) {
        reject(error);
      }
    }),
  );
}
