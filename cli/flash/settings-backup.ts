/**
 * Compacting Storage loses its files if the power fails meanwhile. So the radio's settings wait in
 * a file on the computer until they are safe again, and the next flash of that board finds them.
 */
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { FileError, readTextFile } from "../../sim/text-file.js";
import { isRecord, parseJson } from "../json-file.js";
import type { StorageFile } from "./storage.js";

export const SETTINGS_FILES = ["si47xx.0", "si47xx.1"];
const MAX_BACKUP_BYTES = 256 * 1024;

/** In the current folder. `serial` is the board's `process.env.SERIAL`. */
export function backupPath(serial: string): string {
  return `si47xx-settings-${serial.replace(/[^\da-z]/gi, "")}.json`;
}

export function saveBackup(path: string, files: StorageFile[]): void {
  const entries = files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString("base64")]);
  try {
    writeFileSync(path, JSON.stringify(Object.fromEntries(entries)), { flush: true });
  } catch (error) {
    throw new FileError(
      `Cannot keep a copy of the radio's settings in ${path}. Flash from a folder you can write to.`,
      { cause: error },
    );
  }
}

export function loadBackup(path: string): StorageFile[] {
  if (!existsSync(path)) return [];
  const saved = parseJson(readTextFile(path, MAX_BACKUP_BYTES), path);
  return SETTINGS_FILES.flatMap((name) => {
    const text = isRecord(saved) && saved[name];
    return typeof text === "string" && text ? [{ name, bytes: Buffer.from(text, "base64") }] : [];
  });
}

export function removeBackup(path: string): void {
  rmSync(path, { force: true });
}
