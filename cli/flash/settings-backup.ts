/**
 * Compacting Storage loses its files if the power fails meanwhile. So the radio's settings wait in
 * a file on the computer until they are safe again, and the next flash of that board finds them.
 */
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { PATCH_FILE } from "../../bundler/index.js";
import { FileError, readTextFile } from "../../sim/text-file.js";
import { isRecord, parseJson } from "../json-file.js";
import { PADDING_FILE } from "./padding.js";
import { base64ByName, type StorageFile } from "./storage.js";

const MAX_BACKUP_BYTES = 256 * 1024;

/** Whatever the radio itself stores: settings, presets, alert history and so on. */
export function isSettingsFile(name: string): boolean {
  return /^si47xx\.[\w.]+$/.test(name) && name !== PATCH_FILE && name !== PADDING_FILE;
}

/** In the current folder. `serial` is the board's `process.env.SERIAL`. */
export function backupPath(serial: string): string {
  return `si47xx-settings-${serial.replace(/[^\da-z]/gi, "")}.json`;
}

export function saveBackup(path: string, files: StorageFile[]): void {
  try {
    writeFileSync(path, JSON.stringify(base64ByName(files)), { flush: true });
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
  return Object.entries(isRecord(saved) ? saved : {})
    .filter(([name]) => isSettingsFile(name))
    .map(([name, text]) => ({ name, bytes: Buffer.from(String(text), "base64") }));
}

export function removeBackup(path: string): void {
  rmSync(path, { force: true });
}
