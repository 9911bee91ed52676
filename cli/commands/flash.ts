/** `si47xx flash`: builds the radio, or the driver alone, and installs it. */
import type { Command } from "commander";
import { addConfigOptions } from "../config/index.js";
import { doubtfulCounties, reportCounties } from "../counties/report.js";
import { flashFirmware, flashModules } from "../flash/firmware.js";
import { addLinkOptions, type LinkFlags } from "../link/link.js";
import { withSession } from "../link/session.js";
import { storageFiles } from "../storage-files.js";
import { type LoadFlags, readLoad, reportLeftOut } from "./load.js";

type Flags = LoadFlags & LinkFlags & { allowUnknownCounties?: true };

function checkCounties(given: string[], { allowUnknownCounties }: Flags): void {
  reportCounties(given);
  const doubtful = doubtfulCounties(given);
  if (doubtful.length === 0 || allowUnknownCounties) return;
  throw new Error(
    `Correct ${doubtful.join(", ")} in "counties", or add --allow-unknown-counties to flash ` +
      "all the same. Nothing was changed.",
  );
}

async function flash(file: string | undefined, flags: Flags): Promise<void> {
  const { radio, load } = readLoad(file, flags);
  const { config } = radio;
  if (load.kind === "radio") checkCounties(radio.givenCounties, flags);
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
    .option("--allow-unknown-counties", "go on although a code is no county or marine area")
    .action(flash);
}
