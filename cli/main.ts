/** The `si47xx` command. */
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../bundler/paths.js";
import { addBoardCommands } from "./commands/index.js";
import { addSimCommand } from "./sim/command.js";

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
const program = new Command("si47xx").description(description).version(version);
addSimCommand(program);
addBoardCommands(program);

// A reader such as `head` may close the pipe when it has had enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  console.error(`si47xx: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
