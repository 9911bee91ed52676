/** The files in a board's Storage. `flash`, `build --storage` and `sim` all take them from here. */
import { fitFirmware, PATCH_FILE, storedModules } from "../bundler/index.js";
import type { RadioConfig } from "../bundler/radio-config.js";
import type { Radio } from "./config/index.js";
import { chooseForProgram, chooseModules } from "./flash/choose-modules.js";
import { paddingFor } from "./flash/padding.js";
import type { StorageFile } from "./flash/storage.js";
import type { Program } from "./program-file.js";

export const BOOT_FILE = ".bootcde";

/** What a board is to hold. With no module `named`, it gets all that its part can use. */
export type Load =
  { kind: "radio" } | { kind: "modules"; named: string[] } | { kind: "program"; program: Program };

export interface StorageContents {
  /** In the order in which they are stored. The padding is that for a board with no other files. */
  files: StorageFile[];
  /** What the board has no room for: the radio's extras, or modules. */
  leftOut: string[];
}

async function codeFor(
  config: RadioConfig,
  load: Load,
): Promise<{ chosen: Record<string, string>; leftOut: string[] }> {
  if (load.kind === "radio") {
    const { stored, leftOut } = await fitFirmware(config);
    return { chosen: { [BOOT_FILE]: stored }, leftOut };
  }
  const modules = await storedModules();
  if (load.kind === "modules") return chooseModules(modules, config, load.named);
  const { chosen, leftOut } = chooseForProgram(modules, config, load.program);
  return { chosen: { ...chosen, [BOOT_FILE]: load.program.code }, leftOut };
}

export async function storageFiles({ config, patch }: Radio, load: Load): Promise<StorageContents> {
  const { chosen, leftOut } = await codeFor(config, load);
  const files: StorageFile[] = Object.entries(chosen).map(([name, code]) => ({
    name,
    bytes: Buffer.from(code, "latin1"),
  }));
  if (patch) files.push({ name: PATCH_FILE, bytes: patch });
  if (load.kind === "radio") files.push(...paddingFor(files, config.board));
  return { files, leftOut };
}
