// For a radio with many stations: presets from a scan, and the menu's Preset, Save and Scan.
import type { Station } from "../../../src/embedding.js";
import { menus } from "../../panel/menu.js";
import { inOwnTurn } from "../../radio/chores.js";
import { wrap } from "../../radio/dial.js";
import { helpTexts, radio } from "../../radio/radio.js";
import { latestNumber, showPresetName } from "./index.js";
import { addEntries, Limit, presetLines } from "./list.js";

declare module "../../radio/types.js" {
  interface Radio {
    /** Adds the band's stations to the places that are free. Resolves with how many there are. */
    scanPresets(): Promise<number>;
  }
}

function turnPresets(steps: number): Promise<unknown> {
  const number = (latestNumber || +(steps < 0)) + steps;
  return radio.preset(wrap(number - 1, presetLines().length || 1) + 1);
}

export function addPresetItems(): void {
  radio.scanPresets = () =>
    radio
      .scan({ limit: Limit.Presets, names: true })
      .then(inOwnTurn)
      .then((stations) => {
        const lines = presetLines();
        const known = lines.map(parseFloat);
        const isNew = (station: Station): boolean => known.indexOf(station.frequency) < 0;
        return inOwnTurn(stations as Station[]).then((all) =>
          addEntries(
            lines,
            all
              .splice(0, Limit.Presets)
              .filter(isNew)
              .slice(0, Limit.Presets - lines.length),
          ),
        );
      });
  helpTexts.push(" .scanPresets()");
  showPresetName();

  menus.push(() => [
    { _label: "Preset", _place: 20, _turn: turnPresets },
    { _label: "Save", _place: 70, _act: () => radio.savePreset() },
    { _label: "Scan", _place: 80, _act: () => radio.scanPresets() },
  ]);
}
