/** Presets as a file: a JSON list of `{ name, frequency, band }`, with frequencies in kHz. */
import { FileError, quote, readTextFile } from "../sim/text-file.js";
import { nearest, readFrequency, show, ValueError } from "./config/values.js";
import { foldKey, isRecord, parseJson } from "./json-file.js";

export interface Preset {
  name: string;
  frequency: number;
  /** Without it, the radio goes by the frequency. */
  band?: string;
}

/** The radio's own limits, checked here so that the message can name the entry. */
export const MAX_PRESETS = 32;
const MAX_NAME_BYTES = 24;
const MAX_FILE_BYTES = 64 * 1024;
const KEYS = ["name", "frequency", "band"];

function readName(value: unknown): string {
  const name = typeof value === "number" ? String(value) : value;
  if (typeof name !== "string" || /\p{Cc}/u.test(name)) throw new ValueError("is not plain text.");
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) {
    throw new ValueError(`is longer than ${MAX_NAME_BYTES} bytes.`);
  }
  return name.normalize();
}

function readBand(value: unknown): string {
  if (typeof value === "string" && /^\w{1,8}$/.test(value.trim()))
    return value.trim().toLowerCase();
  throw new ValueError('is not a band, such as "fm".');
}

/** A sideband station may lie between whole kHz. */
function readStation(value: unknown): number {
  return typeof value === "number" && value >= 1000 && value < 1e6 ? value : readFrequency(value);
}

function readPreset(entry: unknown, where: string): Preset {
  if (!isRecord(entry)) throw new FileError(`${where} is ${show(entry)}, not an object.`);
  const fields = new Map(Object.entries(entry).map(([key, value]) => [foldKey(key), value]));
  for (const key of fields.keys()) {
    if (KEYS.includes(key)) continue;
    throw new FileError(
      `${where}: ${quote(key)} is not a key. Did you mean "${nearest(key, KEYS)}"?`,
    );
  }
  function field<T>(key: string, read: (value: unknown) => T): T | undefined {
    const value = fields.get(key) ?? undefined;
    try {
      return value === undefined ? value : read(value);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      throw new FileError(`${where}: the ${key} ${show(value)} ${error.message}`);
    }
  }
  const frequency = field("frequency", readStation);
  if (frequency === undefined) throw new FileError(`${where} has no frequency.`);
  const band = field("band", readBand);
  return { name: field("name", readName) ?? "", frequency, ...(band && { band }) };
}

/** `name` is the file's, for messages. */
export function parsePresets(text: string, name: string): Preset[] {
  const list = parseJson(text, name);
  if (!Array.isArray(list)) {
    throw new FileError(
      `${name} should hold a list such as [{ "name": "Jazz", "frequency": 88.3 }].`,
    );
  }
  if (list.length > MAX_PRESETS) {
    throw new FileError(`${name} has ${list.length} presets, and the limit is ${MAX_PRESETS}.`);
  }
  return list.map((entry, index) => readPreset(entry, `${name}, preset ${index + 1}`));
}

export function readPresets(file: string): Preset[] {
  return parsePresets(readTextFile(file, MAX_FILE_BYTES), file);
}

export function formatPresets(presets: Preset[]): string {
  return `[${presets.map((preset) => `\n  ${JSON.stringify(preset)}`).join(",")}\n]\n`;
}
