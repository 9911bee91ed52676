/**
 * Espruino compacts Storage from the last page that starts with a file, ahead of the first deleted one.
 * A blank file that fills the firmware's last page thus keeps each compaction off the firmware.
 */
import type { Board } from "../../boards/index.js";
import { type StorageFile, storedSize } from "./storage.js";

export const PADDING_FILE = "si47xx.pad";
/** With less than this behind the padding, the settings need the room more. */
export const LEAST_FREE_BYTES = 7 * 1024;
const HEADER_BYTES = storedSize(0);
const ERASED = 0xff;

/** The padding for a Storage that has just these files: none if they end on a page, or leave no room. */
export function paddingFor(files: StorageFile[], board: Board): StorageFile[] {
  const page = board.storagePageBytes;
  const used = files.reduce((sum, { bytes }) => sum + storedSize(bytes.length), 0);
  const end = Math.ceil((used + storedSize(1)) / page) * page;
  if (used % page === 0 || board.storageBytes - end < LEAST_FREE_BYTES) return [];
  return [{ name: PADDING_FILE, bytes: new Uint8Array(end - used - HEADER_BYTES).fill(ERASED) }];
}

/**
 * The same as a function for the board, which knows what else it holds. That takes the Storage module,
 * writes the padding, and tells whether the files now end on a page. `settingsBytes` are yet to come.
 */
export function paddingFunction(board: Board, settingsBytes: number): string {
  const page = board.storagePageBytes;
  const lastEnd = board.storageBytes - Math.max(LEAST_FREE_BYTES, settingsBytes);
  return (
    `function(s){var t=s.getStats(),u=t.totalBytes-t.freeBytes,` +
    `e=Math.ceil((u+${storedSize(1)})/${page})*${page};` +
    `return u%${page}==0||e<=${lastEnd}&&s.write("${PADDING_FILE}","\\xFF",0,e-u-${HEADER_BYTES})}`
  );
}
