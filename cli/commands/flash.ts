/** `si47xx flash`: builds the radio, or the driver alone, and installs it. */
import type { Command } from "commander";
import { addConfigOptions } from "../config/index.js";
import { flashFirmware, flashModules } from "../flash/firmware.js";
import { addLinkOptions, type LinkFlags } from "../link/link.js";
import { withSession } from "../link/session.js";
import { storageFiles } from "../storage-files.js";
import { type LoadFlags, readLoad, reportLeftOut } from "./load.js";

async function flash(file: string | undefined, flags: LoadFlags & LinkFlags): Promise<void> {
  const { radio, load } = readLoad(file, flags);
  const { config } = radio;
  const { files, leftOut } = await storageFiles(radio, load);
  reportLeftOut(config.board, load, leftOut);
  await withSession(config.board, { ...flags, interrupt: true }, (session) =>
    load.kind === "radio"
      ? flashFirmware(session, config, files)
      : flashModules(session, config.board, files),
  );
}

export function addFlashCommand(program: Command): void {
  const command = program.command("flash").description("install the radio on a board and start it");
  addLinkOptions(addConfigOptions(command))
    .option("--patch <file>", "install this patch too: a .csg file or a C header")
    .option("--modules [names]", "install only the driver, or only these modules, such as FM,Debug")
    .action(flash);
}
