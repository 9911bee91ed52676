/** `si47xx build`: writes the firmware, or the driver's modules, into the user's folder. */
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { writeDeclarations } from "../../bundler/declarations.js";
import {
  buildModules,
  firmwareBudget,
  fitFirmware,
  PATCH_FILE,
  storedModules,
} from "../../bundler/index.js";
import { addConfigOptions, type Radio } from "../config/index.js";
import { reportCounties } from "../counties/report.js";
import { chooseModules } from "../flash/choose-modules.js";
import { base64ByName } from "../flash/storage.js";
import { type Load, storageFiles } from "../storage-files.js";
import { type LoadFlags, readLoad, reportLeftOut } from "./load.js";

type Flags = LoadFlags & { out?: string; storage?: string };

function write(path: string, contents: string | Uint8Array, remark = ""): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`Cannot write ${path}: it is a folder.`);
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents, "latin1");
  console.log(`Wrote ${path}: ${contents.length} bytes${remark}.`);
}

/** Writes ES5 text, and gives what the board has no room for. */
async function writeCode({ config, patch }: Radio, load: Load, out?: string): Promise<string[]> {
  const writePatch = (folder: string): void => {
    if (patch) write(join(folder, PATCH_FILE), patch, ", to go into Storage under that name");
  };
  if (load.kind !== "modules") {
    const path = out ?? `${config.board.name}-${config.part}.js`;
    const { code, stored, leftOut } = await fitFirmware(config);
    write(
      path,
      code,
      `. Tokenised, as flash stores it: ${stored.length}, of at most ${firmwareBudget(config)}`,
    );
    writePatch(dirname(path));
    return leftOut;
  }
  const folder = out ?? "modules";
  const all = await buildModules();
  const { chosen, leftOut } =
    load.named.length > 0
      ? chooseModules(await storedModules(), config, load.named)
      : { chosen: all, leftOut: [] };
  for (const name of Object.keys(chosen)) write(join(folder, `${name}.js`), all[name]);
  writeDeclarations(folder);
  writePatch(folder);
  return leftOut;
}

/** Writes what `flash` would store, and gives what the board has no room for. */
async function writeStorage(radio: Radio, load: Load, path: string): Promise<string[]> {
  const { files, leftOut } = await storageFiles(radio, load);
  const json = JSON.stringify(base64ByName(files), null, 2);
  write(path, `${json}\n`, `, with ${files.map(({ name }) => name).join(", ")}`);
  return leftOut;
}

async function build(file: string | undefined, flags: Flags): Promise<void> {
  const { radio, load } = readLoad(file, flags);
  const { out, storage } = flags;
  if (out !== undefined && storage !== undefined && resolve(out) === resolve(storage)) {
    throw new Error(`--out and --storage both name ${out}. Give each a path of its own.`);
  }
  if (load.kind === "radio") reportCounties(radio.givenCounties);
  let leftOut: string[] = [];
  if (out !== undefined || storage === undefined) leftOut = await writeCode(radio, load, out);
  if (storage !== undefined) leftOut = await writeStorage(radio, load, storage);
  reportLeftOut(radio.config.board, load, leftOut);
}

export function addBuildCommand(program: Command): void {
  addConfigOptions(program.command("build").description("write the firmware to a file"))
    .option("--patch <file>", "build for this patch: a .csg file or a C header")
    .option("--modules [names]", "write the driver's modules instead, or only these")
    .option("--out <path>", "the file (default: BOARD-PART.js), or the modules' folder")
    .option(
      "--storage <file>",
      "write the files that flash would store, as JSON from name to base64",
    )
    .action(build);
}
