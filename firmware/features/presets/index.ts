// Presets at the REPL, and the name of the one that plays on the screen.
import { failure } from "../../../src/embedding.js";
import { nameCaptions } from "../../panel/captions.js";
import { band, command, frequency } from "../../radio/dial.js";
import { helpTexts, radio } from "../../radio/radio.js";
import {
  addEntries,
  allPresets,
  bandOf,
  type Entry,
  formatLine,
  parseLine,
  type Preset,
  presetLines,
  savePresets,
} from "./list.js";

declare module "../../radio/types.js" {
  interface Radio {
    presets(): Preset[];
    /** Replaces them all, or none if one is wrong. Resolves with how many there are. */
    presets(list: Entry[]): Promise<number>;
    preset(number: number): Promise<unknown>;
    /** Adds this station, or renames it. Its RDS name is the default. Resolves with its number. */
    savePreset(name?: string): Promise<number>;
  }
}

/** `_name` gives the name that the station sends. @hooks */
export const stationHooks: { _name?(): string | undefined } = {};

/** The preset that was last recalled or saved. */
let latest: Preset | undefined;
export let latestNumber = 0;

/** For when the numbers may have changed. */
export function forgetLatestPreset(): void {
  latest = undefined;
}

export function addPresets(): void {
  radio.presets = ((list?: Entry[]) => {
    if (!list) return allPresets();
    forgetLatestPreset();
    return addEntries([], ([] as Entry[]).concat(list));
  }) as typeof radio.presets;

  radio.preset = command((number: number) => {
    const line = presetLines()[number - 1];
    if (!line) throw failure("RANGE", "No preset " + number);
    latestNumber = number;
    latest = parseLine(line);
    return { _band: bandOf(latest.frequency, latest.band), _kHz: latest.frequency };
  });

  radio.savePreset = command((name?: string) => {
    const lines = presetLines();
    const known = lines.map(parseFloat).indexOf(frequency);
    const at = known < 0 ? lines.length : known;
    const line = formatLine(
      frequency,
      band,
      name ||
        (known >= 0 && parseLine(lines[at]).name) ||
        (stationHooks._name && stationHooks._name()),
    );
    lines[at] = line;
    return savePresets(lines).then(() => {
      latest = parseLine(line);
      return (latestNumber = at + 1);
    });
  });
  helpTexts.push('\n.presets() .preset(1) .savePreset("name")');
}

export function showPresetName(): void {
  nameCaptions.push(
    () =>
      latest &&
      latest.frequency === frequency && {
        _left: latest.name || ((stationHooks._name && stationHooks._name()) || "").trim(),
        _right: "P" + latestNumber,
      },
  );
}
