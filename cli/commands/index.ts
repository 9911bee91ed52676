import type { Command } from "commander";
import { addBuildCommand } from "./build.js";
import { addFlashCommand } from "./flash.js";
import { addPresetsCommand } from "./presets.js";
import { addReplCommand } from "./repl.js";
import { addWiringCommand } from "./wiring.js";

/** The commands for a real board, in the order in which a newcomer needs them. */
export function addBoardCommands(program: Command): void {
  addWiringCommand(program);
  addFlashCommand(program);
  addReplCommand(program);
  addPresetsCommand(program);
  addBuildCommand(program);
}
