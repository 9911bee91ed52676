/** `si47xx presets export|import FILE`, on a radio that is running. */
import { existsSync, writeFileSync } from "node:fs";
import type { Command } from "commander";
import { FileError } from "../../sim/text-file.js";
import { addConfigOptions, type ConfigFlags, loadConfig } from "../config/index.js";
import { BoardError, printable } from "../link/board-error.js";
import { addLinkOptions, type LinkFlags } from "../link/link.js";
import { bytesExpression, type Session, withSession } from "../link/session.js";
import { formatPresets, type Preset, readPresets } from "../preset-file.js";

type Flags = ConfigFlags & LinkFlags & { force?: boolean };

/** Saving may have to compact Storage. */
const SAVE_MS = 30000;

async function fetchPresets(session: Session): Promise<Preset[]> {
  if (!(await session.evaluate<boolean>("!!(global.radio&&radio.presets)"))) {
    throw new BoardError(`No radio with presets is running on ${session.port}. Flash one first.`);
  }
  const rows = await session.evaluate<[string, number, string | null][]>(
    'radio.presets().map(function(p){return[btoa(p.name||""),p.frequency,p.band]})',
  );
  return rows.map(([name, frequency, band]) => ({
    name: printable(Buffer.from(name, "base64").toString()),
    frequency,
    band: band ?? undefined,
  }));
}

async function exportPresets(
  file: string,
  config: string | undefined,
  flags: Flags,
): Promise<void> {
  if (existsSync(file) && !flags.force) {
    throw new FileError(`${file} exists already. Give --force to replace it.`);
  }
  const presets = await withSession(loadConfig(config, flags).board, flags, fetchPresets);
  writeFileSync(file, formatPresets(presets));
  console.log(`Wrote ${presets.length} presets to ${file}.`);
}

async function replacePresets(session: Session, presets: Preset[]): Promise<void> {
  const list = "global.importedPresets";
  await session.evaluate(`${list}=[]`);
  for (const [index, { name, ...station }] of presets.entries()) {
    const named = `{name:${bytesExpression(Buffer.from(name))},${JSON.stringify(station).slice(1)}`;
    await session.evaluate(`!(${list}[${index}]=${named})`);
  }
  try {
    await session.settle(`radio.presets(${list})`, SAVE_MS);
  } finally {
    await session.evaluate(`delete ${list}`);
  }
}

async function importPresets(
  file: string,
  config: string | undefined,
  flags: Flags,
): Promise<void> {
  const presets = readPresets(file);
  await withSession(loadConfig(config, flags).board, flags, async (session) => {
    const before = await fetchPresets(session);
    await replacePresets(session, presets);
    const after = await fetchPresets(session);
    if (after.length !== presets.length) {
      throw new BoardError(`The radio kept ${after.length} of the ${presets.length} presets.`);
    }
    after.forEach(({ name }, index) => {
      if (name !== presets[index].name.trim())
        console.warn(`Preset ${index + 1} is now "${name}".`);
    });
    console.log(`The radio has ${after.length} presets, in place of ${before.length}.`);
  });
}

export function addPresetsCommand(program: Command): void {
  const presets = program.command("presets").description("copy presets to or from a JSON file");
  const subcommand = (name: string, description: string): Command =>
    addLinkOptions(
      addConfigOptions(presets.command(name).description(description).argument("<file>")),
    );
  subcommand("export", "write the radio's presets to a file")
    .option("--force", "replace the file if it exists")
    .action(exportPresets);
  subcommand("import", "replace the radio's presets with those in a file").action(importPresets);
}
