/** What `flash` and `build` share: the choice between the radio and the driver's modules. */
import { statSync } from "node:fs";
import type { Board } from "../../boards/index.js";
import { type ConfigFlags, loadRadio, type Radio } from "../config/index.js";
import type { Load } from "../storage-files.js";

export type LoadFlags = ConfigFlags & { modules?: true | string };

/** In `--modules radio.json`, the file is not the flag's value. */
function isConfigFile(word: string): boolean {
  if (/^si47xx\w*$/i.test(word)) return false;
  return /\.jsonc?$|[/\\]/i.test(word) || !!statSync(word, { throwIfNoEntry: false })?.isFile();
}

export function readLoad(file: string | undefined, flags: LoadFlags): { radio: Radio; load: Load } {
  const { modules } = flags;
  if (typeof modules === "string" && isConfigFile(modules)) {
    return readLoad(modules, { ...flags, modules: true });
  }
  const named = typeof modules === "string" ? modules.split(",") : [];
  const load: Load = modules ? { kind: "modules", named } : { kind: "radio" };
  return { radio: loadRadio(file, flags), load };
}

export function reportLeftOut(board: Board, { kind }: Load, leftOut: string[]): void {
  if (leftOut.length === 0) return;
  if (kind === "radio")
    return console.log(`The ${board.title} has no room for: ${leftOut.join("; ")}.`);
  console.log(`Left out for lack of room: ${leftOut.join(", ")}.`);
  console.log("To choose for yourself, name the modules: --modules Si47xxFM,Si47xxDebug");
}
