/** Puts files into a board's Storage, and keeps the radio's settings and the owner's own files. */
import { BOARDS, type Board } from "../../boards/index.js";
import { BoardError, printable } from "../link/board-error.js";
import type { Session } from "../link/session.js";
import { LEAST_FREE_BYTES, PADDING_FILE, paddingFunction } from "./padding.js";
import { startProgress } from "./progress.js";
import {
  backupPath,
  isSettingsFile,
  loadBackup,
  removeBackup,
  saveBackup,
} from "./settings-backup.js";
import {
  download,
  fileLengths,
  holds,
  STORAGE,
  type StorageFile,
  storedSize,
  upload,
} from "./storage.js";

/** Numbers as tokens came with 2v26. */
const FIRST_WITH_TOKENS = 226;
/** The release that the project is tested on, as major * 100 + minor. */
const TESTED_RELEASE = 229;
/** Erasing all of an ESP32's Storage takes the longest. */
const COMPACT_MS = 60000;
/** Room for two copies of the settings and the next save. */
const SETTINGS_RESERVE_BYTES = 3 * 1024;

export interface Installation {
  files: StorageFile[];
  /** Other files that must go. */
  remove: string[];
  /** The board will run the radio, which needs room for its settings, and padding ahead of them. */
  holdsRadio: boolean;
}

/** Refuses any board but the configured one. Gives its serial number. */
export async function checkBoard(session: Session, board: Board): Promise<string> {
  const [id, version, serial] = (
    await session.evaluate<unknown[]>("[process.env.BOARD,process.env.VERSION,process.env.SERIAL]")
  ).map((value) => printable(String(value ?? "")));
  if (!board.ids.includes(id)) {
    const actual = BOARDS.find(({ ids }) => ids.includes(id));
    throw new BoardError(
      `Wrong board: the one on ${session.port} is ${actual?.title ?? id}, but the radio is ` +
        `configured for ${board.title}. ` +
        (actual ? `Use --board ${actual.name}.` : "There is no profile for it.") +
        " Nothing was changed.",
    );
  }
  console.log(`Found ${board.title} on ${session.port}, with Espruino ${version}.`);
  const [major, minor] = version.split("v").map((part) => parseInt(part));
  if (major * 100 + minor < FIRST_WITH_TOKENS) {
    throw new BoardError(
      `Espruino ${version} cannot read code in the form in which it is stored. Update the board to 2v29. Nothing was changed.`,
    );
  }
  if (major * 100 + minor < TESTED_RELEASE) {
    console.warn("Warning: the radio is tested on Espruino 2v29. Update the board if it fails.");
  }
  return serial || id;
}

async function checkRoom(
  session: Session,
  board: Board,
  { files, holdsRadio }: Installation,
  replaced: Map<string, number>,
): Promise<void> {
  const stats = await session.evaluate<{ totalBytes: number; fileBytes: number }>(
    `${STORAGE}.getStats()`,
  );
  const total = (lengths: number[]): number => lengths.reduce((sum, n) => sum + storedSize(n), 0);
  const othersBytes = stats.fileBytes - total([...replaced.values()]);
  const settings = [...replaced].flatMap(([name, length]) => (isSettingsFile(name) ? length : []));
  const reserveBytes = holdsRadio ? SETTINGS_RESERVE_BYTES : 0;
  const needed =
    total(files.map(({ bytes }) => bytes.length)) + Math.max(reserveBytes, total(settings));
  const room = Math.min(stats.totalBytes, board.storageBytes) - othersBytes;
  if (needed <= room) return;
  const names = await session.evaluate<string[]>(`${STORAGE}.list()`);
  const others = names.filter((name) => !replaced.has(name)).map(printable);
  const advice =
    others.length > 0
      ? ` Other files take ${othersBytes}: ${others.join(", ")}. Erase some with ${STORAGE}.erase(name).`
      : "";
  throw new BoardError(
    `It does not fit: Storage has room for ${room} bytes, and ${needed} are needed.${advice} ` +
      "Nothing was changed.",
  );
}

/**
 * Erases the old files, compacts, makes the new ones at their full size but blank, pads them, and
 * puts the settings behind that. It is one line, so that a lost connection cannot stop it halfway.
 * A compaction that was cut off can leave a file twice. Tells whether the new files end on a page.
 */
async function layOut(
  session: Session,
  board: Board,
  { files, remove, holdsRadio }: Installation,
  settings: StorageFile[],
): Promise<boolean> {
  const sizes = files.map(({ name, bytes }) => [name, bytes.length]);
  const lists = [settings.map(({ name }) => name), [...remove, PADDING_FILE], sizes];
  const settingsBytes = settings.reduce((sum, { bytes }) => sum + storedSize(bytes.length), 0);
  const pad = holdsRadio ? paddingFunction(board, settingsBytes) : "function(){return false}";
  return session.evaluate<boolean>(
    `(function(s,k,r,w,p){var d=k.map(function(n){return btoa(s.read(n)||"")});` +
      `k.concat(r,w.map(function(f){return f[0]})).forEach(function(n){s.erase(n);s.erase(n)});` +
      `s.compact();w.forEach(function(f){s.write(f[0],"\\xFF",0,f[1])});p=p(s);` +
      `k.forEach(function(n,i){if(d[i])s.write(n,atob(d[i]))});return p` +
      `})(${STORAGE},${JSON.stringify(lists).slice(1, -1)},${pad})`,
    COMPACT_MS,
  );
}

async function settingsNames(session: Session): Promise<string[]> {
  return (await session.evaluate<string[]>(`${STORAGE}.list()`)).filter(isSettingsFile);
}

async function readSettings(session: Session): Promise<StorageFile[]> {
  const settings: StorageFile[] = [];
  for (const [name, length] of await fileLengths(session, await settingsNames(session))) {
    settings.push(await download(session, name, length));
  }
  return settings;
}

/** Stops the board's program, which the caller starts again. Gives the files that were removed. */
export async function install(
  session: Session,
  board: Board,
  serial: string,
  installation: Installation,
): Promise<string[]> {
  const { files, remove } = installation;
  const names = files.map(({ name }) => name);
  const replaced = await fileLengths(session, [
    ...names,
    ...remove,
    PADDING_FILE,
    ...(await settingsNames(session)),
  ]);
  await checkRoom(session, board, installation, replaced);

  // A watchdog outlives reset(), and would restart the board in the middle of the upload.
  await session.evaluate("global.radio&&radio.watchdog&&radio.watchdog(false)");
  // Code runs straight from Storage, so it must stop before its file goes.
  await session.restart("reset");
  if (replaced.has(".bootrst")) {
    // That file runs even after reset().
    await session.evaluate(`${STORAGE}.erase(".bootrst")`);
    await session.restart("reset");
  }

  const backup = backupPath(serial);
  let settings: StorageFile[];
  try {
    settings = await readSettings(session);
    const stored = new Set(settings.map(({ name }) => name));
    settings.push(...loadBackup(backup).filter(({ name }) => !stored.has(name)));
    if (settings.length > 0) saveBackup(backup, settings);
  } catch (error) {
    // The old firmware is still there, and a weather radio must not be left stopped.
    await session.restart("load");
    throw error;
  }
  let isPadded: boolean;
  try {
    isPadded = await layOut(session, board, installation, settings);
    for (const file of settings) if (!(await holds(session, file))) await upload(session, file);
  } catch (error) {
    if (!(error instanceof BoardError) || settings.length === 0) throw error;
    throw new BoardError(
      `${error.message}\nThe settings are safe in ${backup}. Flash again from this folder.`,
    );
  }
  removeBackup(backup);

  const progress = startProgress(files.reduce((sum, { bytes }) => sum + bytes.length, 0));
  try {
    for (const file of files) await upload(session, file, progress.advance);
  } finally {
    progress.end();
  }
  console.log(`Verified by checksum: ${names.join(", ")}.`);
  if (settings.length > 0) console.log("Kept the stored settings and presets.");
  // Where a page is larger, having no room for the padding is the rule.
  if (installation.holdsRadio && !isPadded && board.storagePageBytes < LEAST_FREE_BYTES) {
    console.warn(
      "Warning: Storage is too full to give the firmware pages of its own, so a power cut " +
        "during a compaction can destroy it.",
    );
  }
  return remove.filter((name) => replaced.has(name) && !names.includes(name));
}
