// Taking one preset out, at the REPL and from the menu.
import { failure } from "../../../src/embedding.js";
import { menus } from "../../panel/menu.js";
import { command, frequency } from "../../radio/dial.js";
import { helpTexts, radio } from "../../radio/radio.js";
import { forgetLatestPreset } from "./index.js";
import { presetLines, savePresets } from "./list.js";

declare module "../../radio/types.js" {
  interface Radio {
    /** Those after it move up. */
    deletePreset(number: number): Promise<number>;
  }
}

export function addDeletePreset(): void {
  radio.deletePreset = command((number: number) => {
    const lines = presetLines();
    if (!lines[number - 1]) throw failure("RANGE", "No such preset");
    lines.splice(number - 1, 1);
    forgetLatestPreset();
    return savePresets(lines);
  });
  helpTexts.push("\n.deletePreset(1)");
}

export function addDeleteItem(): void {
  menus.push(() => [
    {
      _label: "Delete",
      _place: 90,
      _act: () => radio.deletePreset(presetLines().map(parseFloat).indexOf(frequency) + 1),
    },
  ]);
}
