/** `si47xx repl`: the board's console on this terminal. The radio plays on meanwhile. */
import { createInterface } from "node:readline";
import { StringDecoder } from "node:string_decoder";
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import { addConfigOptions, type ConfigFlags, loadConfig } from "../config/index.js";
import { addLinkOptions, type Link, type LinkFlags, openLink } from "../link/link.js";
import { startSession } from "../link/session.js";

/** Ctrl-D and Ctrl-]. Ctrl-C goes to the board, where it interrupts a program. */
const LEAVE_KEYS = ["\x04", "\x1d"];
/** Piped input has no one to say when it is done: the board has this long to say more. */
const SILENCE_MS = 1000;
const MAX_WAIT_MS = 10000;

/** Passes text, and the cursor movements of Espruino's line editor, but no other control code. */
export function terminalFilter(): (bytes: string) => string {
  const decoder = new StringDecoder("utf8");
  let unfinished = "";
  return (bytes) => {
    const text = unfinished + decoder.write(Buffer.from(bytes, "latin1"));
    /* eslint-disable no-control-regex -- control codes are what this is about */
    unfinished = /\x1b(\[[?\d;]{0,8})?$/.exec(text)?.[0] ?? "";
    return text
      .slice(0, text.length - unfinished.length)
      .replace(/\x1b\[[?\d;]{0,8}[a-z]|\p{Cc}/giu, (code) =>
        /^([\b\t\n\r]|\x1b\[[A-DJK])$/.test(code) ? code : "",
      );
    /* eslint-enable no-control-regex */
  };
}

function typeFromTerminal(link: Link): Promise<void> {
  console.error(`Connected to ${link.name}. Try radio.help(). Ctrl-D leaves.`);
  process.stdin.setRawMode(true);
  link.write("\n");
  return new Promise((resolve) => {
    process.stdin.on("end", resolve).on("data", (keys: Buffer) => {
      const bytes = keys.toString("latin1");
      if (LEAVE_KEYS.some((key) => bytes.includes(key))) resolve();
      else link.write(bytes);
    });
  });
}

async function typeFromPipe(link: Link): Promise<void> {
  let lastActive = 0;
  link.on("data", () => (lastActive = Date.now()));
  for await (const line of createInterface({ input: process.stdin })) {
    link.write(Buffer.from(`${line}\n`).toString("latin1"));
  }
  lastActive = Date.now();
  const deadline = lastActive + MAX_WAIT_MS;
  while (Date.now() < Math.min(lastActive + SILENCE_MS, deadline)) await sleep(50);
}

async function repl(file: string | undefined, flags: ConfigFlags & LinkFlags): Promise<void> {
  const link = await openLink(loadConfig(file, flags).board, flags);
  try {
    await startSession(link);
    const filter = terminalFilter();
    link.on("data", (data) => process.stdout.write(filter(data)));
    const lost = new Promise((_, reject) => link.on("closed", reject));
    await Promise.race([lost, process.stdin.isTTY ? typeFromTerminal(link) : typeFromPipe(link)]);
  } finally {
    link.close();
    if (process.stdin.isTTY) process.stdin.setRawMode(false);
    process.stdin.destroy();
    process.stdout.write("\n");
  }
}

export function addReplCommand(program: Command): void {
  const command = program.command("repl").description("open the board's console");
  addLinkOptions(addConfigOptions(command)).action(repl);
}
