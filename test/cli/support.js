import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fitFirmware } from "../../build/host/bundler/index.js";
import { packagePath } from "../../build/host/bundler/paths.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { scratchFolder } from "../tools/support.js";

/** Builds these radios here before the suite, since a new process takes three times as long over it. */
export function buildAhead(...radios) {
  before(async () => {
    for (const radio of radios) await fitFirmware(resolveConfig(radio));
  });
}

/** A new folder that has these files. One that is no text or bytes is written as JSON. */
export function folderWith(files = {}) {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries(files)) {
    const isRaw = typeof contents === "string" || Buffer.isBuffer(contents);
    writeFileSync(join(folder, name), isRaw ? contents : JSON.stringify(contents));
  }
  return folder;
}

/** A run of `si47xx sim --json`, with its events. */
export function withEvents(run) {
  const events = (run.stdout.match(/.+/g) ?? []).map((line) => JSON.parse(line));
  const named = (name) => events.filter(({ event }) => event === name);
  return { ...run, events, named, values: (name) => named(name).map(({ value }) => value) };
}

/** Runs `si47xx` as a process, in a new folder that has these files. */
export function si47xx(args, files, input = "") {
  const cwd = folderWith(files);
  const options = { cwd, input, env: { ...process.env, ESPRUINO: "" }, encoding: "utf8" };
  return { cwd, ...spawnSync(process.execPath, [packagePath("bin/si47xx.js"), ...args], options) };
}

/** The same for `si47xx sim --json`, with its events. */
export function simulate(args, files) {
  return withEvents(si47xx(["sim", "--json", ...args], files));
}

/** A patch file of this many rows, which only the simulator would take. */
export const patchText = (rows) => "0x16,1,2,3,4,5,6,7\n".repeat(rows - 1) + "0x15,0,0,0,0,0,1,2\n";
