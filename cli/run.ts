/** Carries out a command line of `si47xx`. */
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packagePath } from "../bundler/paths.js";
import { addBoardCommands } from "./commands/index.js";
import { addSimCommand } from "./sim/command.js";
import { escapeUnsafe } from "./sim/format.js";

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));

/** Reports a failure on standard error, and in `process.exitCode`. */
export async function run(args: string[]): Promise<void> {
  const program = new Command("si47xx").description(description).version(version).exitOverride();
  addSimCommand(program);
  addBoardCommands(program);
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode;
      return;
    }
    // A message may hold a path or a character that came from a file.
    const lines = String(error instanceof Error ? error.message : error).split(/\r?\n/);
    console.error(`si47xx: ${lines.map(escapeUnsafe).join("\n")}`);
    process.exitCode = 1;
  }
}
