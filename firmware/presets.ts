// Presets, numbered from 1. They stay in Storage, a line each: kHz, band and name, between tabs.
import { checkRange, failure } from "../src/errors.js";
import { HAS_RDS } from "../src/features.inline.js";
import type { RdsReceiver } from "../src/modes/fm-rds.js";
import type { Station } from "../src/modes/seek.js";
import { type App, attempt, ignore } from "./app.js";
import { findBand } from "./bands.js";
import { CONFIG } from "./config.inline.js";
import { parseFrequency } from "./frequency.js";
import { loadText, saveText } from "./store.js";

const RECORD = "si47xx.pre";

const enum Limit {
  Presets = 32,
  /** Any RDS name fits: 8 characters of up to 3 bytes. */
  NameBytes = 24,
  KHz = 162550,
}

export interface Preset {
  /** UTF-8. */
  name: string;
  /** kHz */
  frequency: number;
  band: string;
}

/** The band follows from the frequency, unless it is a sideband. */
interface Entry extends Partial<Station> {
  name?: string;
  band?: string;
}

declare module "./app.js" {
  interface Radio {
    presets(): Preset[];
    /** Replaces them all, or none if one is wrong. Resolves with how many there are. */
    presets(list: Entry[]): Promise<number>;
    preset(number: number): Promise<unknown>;
    /** Adds this station, or renames it. Its RDS name is the default. Resolves with its number. */
    savePreset(name?: string): Promise<number>;
    /** Those after it move up. Not on small boards. */
    deletePreset(number: number): Promise<number>;
    /** Adds the band's stations to the places that are free. Resolves with how many there are. */
    scanPresets(): Promise<number>;
  }
  interface App {
    /** The preset that was last recalled or saved. */
    _preset?: Preset;
    _presetNumber?: number;
  }
}

export function presetLines(): string[] {
  const text = loadText(RECORD);
  return text ? text.split("\n") : [];
}

function parseLine(line: string): Preset {
  // A copy, since the line points into flash that a later save gives up.
  const [kHz, band, name] = E.toString([line]).split("\t");
  return { name, frequency: +kHz, band };
}

/** Puts the entries in place from line `at`, and saves. Resolves with the number of the last. */
function store(lines: string[], entries: Entry[], at: number): Promise<number> {
  let done = 0;
  return new Promise((resolve, reject) => {
    function next(): void {
      try {
        checkRange("Presets", at + entries.length, 0, Limit.Presets);
        if (done < entries.length) {
          const entry = entries[done] || {};
          const kHz = parseFrequency(entry.frequency!);
          const sideband = CONFIG.has.ssb && (entry.band === "lsb" || entry.band === "usb");
          // As bytes, also where Espruino has Unicode strings; and without tabs or line ends.
          const name = E.toString(["" + (entry.name || entry.ps || "")])
            // eslint-disable-next-line no-control-regex
            .replace(/[\x00-\x1f]/g, " ")
            .trim();
          checkRange("Name length", name.length, 0, Limit.NameBytes);
          const band = findBand(kHz)[3];
          const grid = band === "fm" ? 10 : CONFIG.has.wb && band === "wb" ? 2.5 : 1;
          if (!sideband) checkRange("kHz", kHz, 0, Limit.KHz, grid);
          lines[at + done++] = kHz + "\t" + (sideband ? entry.band : band) + "\t" + name;
        }
        // One entry at a time, so that a long list does not hold up the radio.
        if (done < entries.length) setTimeout(next, 0);
        else {
          saveText(RECORD, lines.join("\n"));
          resolve(at + done);
        }
      } catch (error) {
        reject(error);
      }
    }
    next();
  });
}

export function addPresets(app: App): void {
  const radio = app._radio;

  radio.presets = ((list?: Entry[]) => {
    if (!list) return presetLines().map(parseLine);
    app._preset = undefined;
    return store([], list, 0);
  }) as typeof radio.presets;

  radio.preset = (number) =>
    attempt(() => {
      const line = presetLines()[number - 1];
      if (!line) throw failure("RANGE", "No preset " + number);
      app._presetNumber = number;
      app._preset = parseLine(line);
      // A frequency alone does not say whether it is AM or a sideband.
      if (CONFIG.has.ssb) radio.band(app._preset.band).catch(ignore);
      return radio.tune(app._preset.frequency);
    });

  radio.savePreset = (name) => {
    const lines = presetLines();
    const known = lines.map(parseFloat).indexOf(app._frequency);
    const rds = HAS_RDS && app._signal && (radio.driver as RdsReceiver).rds;
    const entry: Entry = {
      name: name || (known >= 0 && parseLine(lines[known]).name) || (rds && rds.values.ps) || "",
      frequency: app._frequency,
    };
    if (CONFIG.has.ssb) entry.band = app._band[3];
    return store(lines, [entry], known < 0 ? lines.length : known).then((number) => {
      app._preset = entry as Preset;
      return (app._presetNumber = number);
    });
  };

  if (!CONFIG.small) {
    radio.deletePreset = (number) => {
      const lines = presetLines();
      if (!lines[number - 1]) return Promise.reject(failure("RANGE", "No such preset"));
      lines.splice(number - 1, 1);
      app._preset = undefined;
      return store(lines, [], lines.length);
    };
  }

  if (CONFIG.has.fm) {
    radio.scanPresets = () =>
      radio.scan({ limit: Limit.Presets, names: true }).then((stations) => {
        const lines = presetLines();
        const known = lines.map(parseFloat);
        const unknown = stations.filter((station) => known.indexOf(station.frequency) < 0);
        return store(lines, unknown.slice(0, Limit.Presets - lines.length), lines.length);
      });
  }
}
