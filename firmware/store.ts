// Records that survive a power cut. A Storage write is not atomic, so each record is two files,
// NAME.0 and NAME.1, written in turn. Each is "CRC VERSION SEQUENCE TEXT", where CRC is the CRC-32
// of all that follows its digits. The whole copy with the higher sequence number counts.
//
// A later format may change TEXT and raise VERSION, but must keep the rest.
import { failure } from "../src/errors.js";

const enum Format {
  Version = 1,
  /** Room for the three numbers. */
  HeaderBytes = 30,
}

/** The text points into flash, so its length costs no RAM. */
type Copy = [sequence: number, version: number, text?: string];

function newestCopy(name: string): Copy {
  let newest: Copy = [-1, Format.Version];
  for (let index = 0; index < 2; index++) {
    const file = require("Storage").read(name + "." + index) || "";
    const [crc, version, sequence] = file.substr(0, Format.HeaderBytes).split(" ");
    if (+sequence > newest[0] && E.CRC32(file.substr(crc.length)) === +crc) {
      newest = [+sequence, +version, file.substr((crc + version + sequence).length + 3)];
    }
  }
  return newest;
}

/** Gives back any bytes as they were saved, or "" if there is nothing that this release can read. */
export function loadText(name: string): string {
  const [, version, text] = newestCopy(name);
  return (version === Format.Version && text) || "";
}

/** Says whether it wrote, which it does only for a change. Throws if Storage is full. */
export function saveText(name: string, text: string): boolean {
  const [sequence, version, stored] = newestCopy(name);
  if (version !== Format.Version) throw failure("UNSUPPORTED", name + " is from a newer firmware");
  const body = " " + Format.Version + " " + (sequence + 1) + " " + text;
  try {
    return (
      text !== stored &&
      require("Storage").write(name + "." + ((sequence + 1) & 1), E.CRC32(body) + body)
    );
  } catch {
    throw failure("RANGE", "Storage is full");
  }
}

/** For ASCII. Where Espruino has Unicode strings, JSON turns other bytes into characters. */
export function loadRecord<Value>(name: string): Value | undefined {
  return (JSON.parse(loadText(name) || "0") as Value) || undefined;
}

export function saveRecord(name: string, value: unknown): boolean {
  return saveText(name, JSON.stringify(value));
}
