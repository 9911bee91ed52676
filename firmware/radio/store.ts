// Records that survive a power cut. A Storage write is not atomic, so each record is two files,
// NAME.0 and NAME.1, written in turn. Each is "CRC VERSION SEQUENCE TEXT", where CRC is the CRC-32
// of all that follows its digits. The whole copy with the higher sequence number counts.
//
// A later format may change TEXT and raise VERSION, but must keep the rest.
import { failure, type RadioError } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { later, Place, useUpTurn } from "./chores.js";
import { radio } from "./radio.js";

const enum Format {
  Version = 1,
}

const enum Bytes {
  /** Room for the three numbers. */
  Header = 30,
  /** Espruino's own header of a file; and that with the checksum and the padding. */
  FileHeader = 32,
  FileOverhead = 48,
}

interface Copy {
  _sequence: number;
  _version: number;
  /** It points into flash, so its length costs no RAM. */
  _text?: string;
}

/** By record, the text that is on its way to Storage. */
const unwritten: { [name: string]: string | undefined } = {};

function newestCopy(name: string): Copy {
  let newest: Copy = { _sequence: -1, _version: Format.Version };
  for (let index = 0; index < 2; index++) {
    const file = require("Storage").read(name + "." + index) || "";
    const [crc, version, sequence] = file.substr(0, Bytes.Header).split(" ");
    if (+sequence > newest._sequence && E.CRC32(file.substr(crc.length)) === +crc) {
      const text = file.substr((crc + version + sequence).length + 3);
      newest = { _sequence: +sequence, _version: +version, _text: text };
    }
  }
  return newest;
}

/** Gives back any bytes as they were saved, or "" if there is nothing that this release can read. */
export function loadText(name: string): string {
  if (name in unwritten) return unwritten[name]!;
  const copy = newestCopy(name);
  return (copy._version === Format.Version && copy._text) || "";
}

/** @hooks */
export const storeHooks: {
  /** Called before a second try at a compaction. */
  _tidyHeap?(): void;
  /** Gives something while there must be no compaction: the bytes that a save of this record has to leave free. */
  _reserve?(record?: string): number | false | "" | undefined;
} = {};

type Settlers = [resolve: (wrote: boolean) => void, reject: (error: RadioError) => void];

/**
 * Left to itself, a write that finds no room compacts Storage. That takes a page of flash as a buffer,
 * either on the stack, which then has no room for a single call, or from the heap, which must have it
 * in one piece. So compacting is done here, by a timer that calls no JavaScript.
 */
export function compact(earlierTries: number): void {
  if (earlierTries && storeHooks._tidyHeap) setTimeout(storeHooks._tidyHeap, 0);
  // Now, and again in the turn of the compaction, since the driver may come before it or after.
  useUpTurn();
  setTimeout(useUpTurn, 0);
  setTimeout(require("Storage").compact, 0);
}

function write(name: string, settlers: Settlers, compactions: number): void {
  const [resolve, reject] = settlers;
  const storage = require("Storage");
  const text = unwritten[name];
  const copy = newestCopy(name);
  const file = name + "." + ((copy._sequence + 1) & 1);
  const body = " " + Format.Version + " " + (copy._sequence + 1) + " " + text;
  const free = storage.getFree();
  const room = free - body.length - Bytes.FileOverhead;
  const reserve = storeHooks._reserve && storeHooks._reserve(name);
  try {
    if (copy._version !== Format.Version)
      reject(failure("UNSUPPORTED", name + " is from a newer firmware"));
    else if (text === undefined || text === copy._text) resolve(false);
    else if (room > (reserve || 0)) {
      const gap = free % CONFIG.pageBytes;
      // If a power cut in a compaction leaves a page that begins within a file, Espruino erases all of
      // Storage, even a padded firmware. So the page is filled, by a file that the record then replaces.
      if (
        CONFIG.pageBytes &&
        free > gap &&
        gap > Bytes.FileHeader &&
        gap < body.length + Bytes.FileOverhead + Bytes.FileHeader
      )
        storage.write(file, " ", 0, gap - Bytes.FileHeader);
      resolve(storage.write(file, ["" + E.CRC32(body), body]));
    } else {
      if (compactions > 1 || (room <= 0 && !storage.getStats().trashBytes)) throw undefined;
      // It stays in `unwritten`, for `saveWhatWaits`.
      if (reserve) return resolve(false);
      storage.erase(file);
      compact(compactions);
      setTimeout(
        later<string, Settlers, number>,
        0,
        write,
        Place.First,
        name,
        settlers,
        compactions + 1,
      );
      return;
    }
  } catch {
    reject(failure("RANGE", "Storage is full"));
  }
  delete unwritten[name];
}

/** Resolves with whether it wrote, which it does only for a change. `loadText` has the text at once. */
export function saveText(name: string, text: string): Promise<boolean> {
  unwritten[name] = text;
  return new Promise((resolve, reject) =>
    later(write, Place.Last, name, [resolve, reject] as Settlers, 0),
  );
}

/**
 * For ASCII. Where Espruino has Unicode strings, JSON turns other bytes into characters.
 * @inline
 */
export function loadRecord<Value>(name: string): Value | undefined {
  return (JSON.parse(loadText(name) || "0") as Value) || undefined;
}

function report(error: RadioError): void {
  radio.emit("unsaved", "" + error);
}

/** A failure is the event `unsaved`, and resolves with nothing. */
export function saveRecord(name: string, value: unknown): Promise<boolean | void> {
  return saveText(name, JSON.stringify(value)).catch(report);
}

/** Saves what found no room while there could be no compaction. */
export function saveWhatWaits(): void {
  for (const name in unwritten) saveText(name, unwritten[name]!).catch(report);
}
