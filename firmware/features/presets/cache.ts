// For boards with variables to spare: keeps the presets in RAM as well, since reading them all from
// Storage takes longer than a turn of the event loop should.
import { later, Place } from "../../radio/chores.js";
import { radio } from "../../radio/radio.js";
import { cache, parseLine, type Preset, presetLines } from "./list.js";

const enum Lines {
  InOneTurn = 6,
}

/** Counts the fills, since a newer one replaces any that is under way. */
let fills = 0;

function fill(count: number, lines: string[], presets: Preset[]): void {
  if (count !== fills) return;
  const end = Math.min(presets.length + Lines.InOneTurn, lines.length);
  // Copied, since a line points into flash.
  for (let at = presets.length; at < end; at++)
    presets.push(parseLine((lines[at] = E.toString([lines[at]]))));
  if (end < lines.length) return later(fill, Place.First, count, lines, presets);
  cache._lines = lines;
  cache._presets = presets;
}

function refill(): void {
  cache._lines = cache._presets = undefined;
  // Ahead of the write, so that they are there when a save has resolved.
  later(
    (count: number) => later(fill, Place.First, count, presetLines(), []),
    Place.First,
    ++fills,
  );
}

export function addPresetCache(): void {
  cache._refill = refill;
  radio.on("ready", refill);
}
