/** The files that a run can leave behind. Each appears whole, and only once the run has ended. */
import {
  accessSync,
  appendFileSync,
  constants,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { formatRdsGroup, RDS_LOG_HEADER } from "../../sim/air/rds-log.js";
import { screenPng } from "../../sim/peripherals/screen.js";
import type { SimulatedRadio } from "../../sim/radio.js";
import type { SimFlags } from "./flags.js";

const LINES_PER_WRITE = 1000;

/** For refusing a path before the run, rather than after it. */
export function whyUnwritable(path: string): string | undefined {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (statSync(path, { throwIfNoEntry: false })?.isFile() !== false) return undefined;
    return `Cannot write ${path}: it is not a file.`;
  } catch {
    return `Cannot write ${path}: its folder is missing or read-only.`;
  }
}

function recordRds({ chip }: SimulatedRadio, path: string): () => void {
  const draft = `${path}.${process.pid}.part`;
  const lines = [RDS_LOG_HEADER];
  let groups = 0;
  const flush = (): void =>
    appendFileSync(
      draft,
      lines
        .splice(0)
        .map((line) => `${line}\n`)
        .join(""),
    );
  process.once("exit", () => rmSync(draft, { force: true }));
  chip.on("group", (group) => {
    groups++;
    if (lines.push(formatRdsGroup(group)) >= LINES_PER_WRITE) flush();
  });
  return () => {
    if (!groups)
      throw new Error(
        `${path} was not written: the radio transmitted no RDS. Use a part such as si4713.`,
      );
    flush();
    renameSync(draft, path);
  };
}

/** Returns the function that writes them. */
export function prepareOutputs(radio: SimulatedRadio, { png, saveRds }: SimFlags): () => void {
  const { screen } = radio;
  for (const path of [png, saveRds]) {
    const problem = path && whyUnwritable(path);
    if (problem) throw new Error(problem);
  }
  if (png && !screen) throw new Error("--png needs a radio that has a display.");
  const finishLog = saveRds ? recordRds(radio, saveRds) : undefined;
  return () => {
    if (png && screen) writeFileSync(png, screenPng(screen));
    finishLog?.();
  };
}
