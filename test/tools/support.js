import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const root = mkdtempSync(join(tmpdir(), "si47xx-tools-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

/** A new, empty folder that goes when the tests end. */
export function scratchFolder() {
  return mkdtempSync(join(root, "case-"));
}

export function scratchFile(name, contents) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}
