// Records that survive a power cut. A Storage write is not atomic, so each record is two files,
// NAME.0 and NAME.1, written in turn. Each holds the CRC-32 of the rest in decimal, then JSON:
// [format version, sequence number, value]. The whole copy with the higher number counts.

const enum Format {
  Version = 1,
}

type Copy<Value> = [version: number, sequence: number, value: Value];

function readCopy<Value>(file: string): Copy<Value> | undefined {
  const text = require("Storage").read(file) || "";
  const body = text.substr(text.indexOf("["));
  return E.CRC32(body) + body === text ? (JSON.parse(body) as Copy<Value>) : undefined;
}

function newestCopy<Value>(name: string): Copy<Value> | undefined {
  const even = readCopy<Value>(name + ".0");
  const odd = readCopy<Value>(name + ".1");
  return !even || (odd && odd[1] > even[1]) ? odd : even;
}

export function loadRecord<Value>(name: string): Value | undefined {
  const copy = newestCopy<Value>(name);
  return copy && copy[2];
}

/** Writes nothing if the value is already stored. Throws if Storage is full. */
export function saveRecord(name: string, value: unknown): void {
  const copy = newestCopy(name);
  if (copy && JSON.stringify(copy[2]) === JSON.stringify(value)) return;
  const sequence = copy ? copy[1] + 1 : 0;
  const body = JSON.stringify([Format.Version, sequence, value]);
  require("Storage").write(name + "." + (sequence & 1), E.CRC32(body) + body);
}
