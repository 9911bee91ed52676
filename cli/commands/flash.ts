/** `si47xx flash`: builds the radio, or the driver alone, and installs it. */
import type { Command } from "commander";
import { buildModules } from "../../bundler/index.js";
import { addConfigOptions, type ConfigFlags, loadRadio } from "../config/index.js";
import { chooseModules } from "../flash/choose-modules.js";
import { flashFirmware, flashModules } from "../flash/firmware.js";
import { addLinkOptions, type LinkFlags } from "../link/link.js";
import { withSession } from "../link/session.js";
import { buildAndReport } from "./firmware.js";

type Flags = ConfigFlags & LinkFlags & { modules?: true | string };

async function flash(file: string | undefined, flags: Flags): Promise<void> {
  // In `--modules radio.json`, the file is not the flag's value.
  if (typeof flags.modules === "string" && /\.jsonc?$/i.test(flags.modules)) {
    return flash(flags.modules, { ...flags, modules: true });
  }
  const radio = loadRadio(file, flags);
  const { board } = radio.config;
  const link = { ...flags, interrupt: true };
  if (!flags.modules) {
    const code = await buildAndReport(radio.config);
    return withSession(board, link, (session) => flashFirmware(session, radio, code));
  }
  const named = flags.modules === true ? [] : flags.modules.split(",");
  const choice = chooseModules(await buildModules(), radio.config, named);
  await withSession(board, link, (session) => flashModules(session, board, choice, radio.patch));
  if (choice.leftOut.length > 0) {
    console.log(`Left out for lack of room: ${choice.leftOut.join(", ")}.`);
    console.log("To choose for yourself, name the modules: --modules Si47xxFM,Si47xxDebug");
  }
}

export function addFlashCommand(program: Command): void {
  const command = program.command("flash").description("install the radio on a board and start it");
  addLinkOptions(addConfigOptions(command))
    .option("--patch <file>", "install this patch too: a .csg file or a C header")
    .option("--modules [names]", "install only the driver, or only these modules, such as FM,Debug")
    .action(flash);
}
