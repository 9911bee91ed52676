/** The README and the pages under docs/, for tests to read. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../../build/host/bundler/paths.js";
import { addBoardCommands } from "../../build/host/cli/commands/index.js";
import { addSimCommand } from "../../build/host/cli/sim/command.js";

/** Each page's text, by its path from the root. */
export const PAGES = Object.fromEntries(
  ["README.md", ...readdirSync(packagePath("docs")).map((name) => `docs/${name}`)]
    .filter((path) => path.endsWith(".md") && existsSync(packagePath(path)))
    .map((path) => [path, readFileSync(packagePath(path), "utf8")]),
);

const FENCE = /^ *```(\w*)\n(.*?)^ *```$/gms;

/** The code of each fenced block in this language. */
export function blocks(page, language) {
  return [...PAGES[page].matchAll(FENCE)].flatMap(([, its, code]) =>
    its === language ? code : [],
  );
}

export function prose(page) {
  return PAGES[page].replace(FENCE, "");
}

/** What a page writes between backticks. */
export function codeSpans(page) {
  return [...prose(page).matchAll(/`([^`]+)`/g)].map(([, code]) => code);
}

/** The cells of each table row under a heading, up to the next one, without the header rows. */
export function tableRows(page, heading) {
  const section = prose(page)
    .split(/^#+ /m)
    .find((text) => text.startsWith(`${heading}\n`));
  return section
    .replace(/^\|.*\n\| -.*\n/gm, "")
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

/** Each command that does something, by its words after `si47xx`. */
export function commands() {
  const program = new Command();
  addSimCommand(program);
  addBoardCommands(program);
  const leaves = (command, name) =>
    command.commands.length > 0
      ? command.commands.flatMap((each) => leaves(each, `${name} ${each.name()}`.trim()))
      : [[name, command]];
  return Object.fromEntries(leaves(program, ""));
}
