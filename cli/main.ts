/** The `si47xx` command. */
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../bundler/paths.js";
import { addBoardCommands } from "./commands/index.js";
import { addSimCommand } from "./sim/command.js";
import { escapeUnsafe } from "./sim/format.js";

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
  // A message may hold a path or a character that came from a file.
  const lines = String(error instanceof Error ? error.message : error).split(/\r?\n/);
  console.error(`si47xx: ${lines.map(escapeUnsafe).join("\n")}`);
  process.exitCode = 1;
}
