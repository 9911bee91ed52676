// For boards with variables to spare: keeps the presets in RAM as well, since reading them all from
// Storage takes longer than a turn of the event loop should.
import { later, Place } from "../../radio/chores.js";
import { radio } from "../../radio/radio.js";
import { cache, parseLine, type Preset, presetLines } from "./list.js";

const enum Lines {
  InOneTurn = 6,
}

/** The list that is being filled. A newer one replaces it. */
let newest: Preset[];

function fill(presets: Preset[], lines: string[]): void {
  if (presets !== newest) return;
  lines.splice(0, Lines.InOneTurn).forEach((line) => presets.push(parseLine(line)));
  if (lines[0]) later(fill, Place.First, presets, lines);
  else cache._presets = presets;
}

function refill(): void {
  cache._presets = undefined;
  const presets: Preset[] = (newest = []);
  // Ahead of the write, so that they are there when a save has resolved.
  later(() => later(fill, Place.First, presets, presetLines()), Place.First);
}

export function addPresetCache(): void {
  cache._refill = refill;
  radio.on("ready", refill);
}
