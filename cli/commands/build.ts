/** `si47xx build`: writes the firmware, or the driver's modules, into the user's folder. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { writeDeclarations } from "../../bundler/declarations.js";
import { buildModules, firmwareBudget, PATCH_FILE } from "../../bundler/index.js";
import { addConfigOptions, type ConfigFlags, loadRadio } from "../config/index.js";
import { buildAndReport } from "./firmware.js";

type Flags = ConfigFlags & { out?: string; modules?: boolean };

function write(path: string, contents: string | Uint8Array, remark = ""): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents, "latin1");
  console.log(`Wrote ${path}: ${contents.length} bytes${remark}.`);
}

async function build(file: string | undefined, flags: Flags): Promise<void> {
  const { config, patch } = loadRadio(file, flags);
  const out = flags.out ?? (flags.modules ? "modules" : `${config.board.name}-${config.part}.js`);
  if (flags.modules) {
    for (const [name, code] of Object.entries(await buildModules())) {
      write(join(out, `${name}.js`), code);
    }
    writeDeclarations(out);
  } else {
    write(out, await buildAndReport(config), `, of at most ${firmwareBudget(config)}`);
  }
  if (patch) {
    const folder = flags.modules ? out : dirname(out);
    write(join(folder, PATCH_FILE), patch, ", to go into Storage under that name");
  }
}

export function addBuildCommand(program: Command): void {
  addConfigOptions(program.command("build").description("write the firmware to a file"))
    .option("--patch <file>", "build for this patch: a .csg file or a C header")
    .option("--modules", "write the driver's modules instead")
    .option("--out <path>", "the file (default: BOARD-PART.js), or the modules' folder")
    .action(build);
}
