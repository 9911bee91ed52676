/** The values that people write in several ways, each brought to one form. */
import { distance } from "fastest-levenshtein";
import { quote } from "../../sim/text-file.js";
import { findCounty } from "../counties/find.js";

/** What is wrong with a value, worded to follow it: `"x" is not ...`. */
export class ValueError extends Error {}

export function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}

export function nearest(word: string, choices: readonly string[]): string {
  const short = word.slice(0, 40).toLowerCase();
  const distances = choices.map((choice) => distance(short, choice.toLowerCase()));
  return choices[distances.indexOf(Math.min(...distances))];
}

/** The end of a message about a word that is none of `choices`. */
export function suggest(word: string, choices: readonly string[]): string {
  const all = choices.length <= 8 ? ` The choices are ${choices.join(", ")}.` : "";
  return `Did you mean "${nearest(word, choices)}"?${all}`;
}

/** Numbers and text as trimmed text; anything else as text that no reader accepts. */
function asText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : "?";
}

const LOWEST_KHZ = 149;
const WEATHER_CHANNELS = [162400, 162425, 162450, 162475, 162500, 162525, 162550];
const UNIT_HZ: Record<string, number> = { hz: 1, k: 1e3, khz: 1e3, m: 1e6, mhz: 1e6 };

/** In Hz. `unitFor` gives the unit of a number that names none. */
function readHertz(text: string, unitFor: (amount: number) => number): number {
  const match = /^(\d{1,9})(?:[.,](\d{1,6}))?\s*(hz|khz|mhz|k|m)?$/i.exec(text);
  if (!match) return NaN;
  const [, whole, fraction = "", unitName] = match;
  const amount = Number(`${whole}.${fraction}`);
  const unit = unitName ? UNIT_HZ[unitName.toLowerCase()] : unitFor(amount);
  return Math.round(amount * unit);
}

/** In kHz. No band is below 149 kHz, and only the weather band is above 149 MHz. */
export function readFrequency(value: unknown): number {
  const text = asText(value).replace(/^(?:fm|am)\s*|\s?(?:fm|am)$/gi, "");
  const isMegahertz = (amount: number): boolean =>
    amount < LOWEST_KHZ || (amount > 162 && amount < 163);
  let kHz = readHertz(text, (amount) => (isMegahertz(amount) ? 1e6 : 1e3)) / 1000;
  // "1,010 kHz" and "9.500 kHz" can only have a thousands separator.
  if (kHz < 163 && /^\d+[.,]\d{3}\s*k/i.test(text) && !/^1[4-6]\d[.,]000/.test(text)) {
    kHz = Math.round(kHz * 1000);
  }
  if (!Number.isInteger(kHz) || kHz < LOWEST_KHZ) {
    throw new ValueError('is not a frequency in whole kHz, such as 101.1, "101,1 MHz" or "1010k".');
  }
  return kHz;
}

function readWeatherChannel(value: unknown): number {
  const kHz = readFrequency(value);
  if (WEATHER_CHANNELS.includes(kHz)) return kHz;
  const channels = WEATHER_CHANNELS.map((channel) => (channel / 1000).toFixed(3));
  throw new ValueError(`is not a weather channel. They are ${channels.join(", ")} MHz.`);
}

/** The prescaler must bring RCLK to between 31,130 and 34,406 Hz (guide, property 0x0201). */
function readClock(value: unknown): "crystal" | number {
  const text = asText(value);
  if (/^(crystal|xtal)$/i.test(text)) return "crystal";
  const hz = readHertz(text, () => 1);
  if (!(hz >= 31130 && hz <= 40e6)) {
    throw new ValueError('is neither "crystal" nor a frequency from 31130 Hz to 40 MHz.');
  }
  const prescaler = Math.floor(hz / 31130);
  if (hz > prescaler * 34406) {
    const gap = `${prescaler * 34406} and ${(prescaler + 1) * 31130} Hz`;
    throw new ValueError(`is in the gap between ${gap}, which the chip cannot divide down.`);
  }
  return hz;
}

function readAddress(value: unknown): number {
  const address = Number(asText(value));
  if (address === 0x11 || address === 0x63) return address;
  throw new ValueError('is not an address of the chip, which has "0x11" (17) or "0x63" (99).');
}

/** A name becomes its code. Digits stay as they are written, since their number is a clue to a ZIP code. */
function readCounty(value: unknown): string {
  const text = asText(value);
  if (/^\d{4,6}$/.test(text)) return text;
  if (!/\p{L}{2}/u.test(text)) {
    throw new ValueError(
      'is not a SAME code of six digits, such as "039173", nor a county, such as "Wood, OH".',
    );
  }
  const found = findCounty(text);
  if ("problem" in found) throw new ValueError(found.problem);
  return found.code;
}

/** Takes the names on pin-out diagrams too: PB4 is B4, and GPIO21 and 21 are D21. */
function readPin(value: unknown): string {
  const match = /^(?:P?([A-H])|GPIO|IO|)(\d{1,2})$/.exec(asText(value).toUpperCase());
  if (!match) throw new ValueError('is not a pin, such as "B4" or "D21", nor null.');
  return `${match[1] ?? "D"}${Number(match[2])}`;
}

function readPi(value: unknown): number {
  if (typeof value === "number") return value;
  const match = /^(?:0x)?([\da-f]{4})$/i.exec(asText(value));
  if (!match) throw new ValueError('is not four hexadecimal digits, such as "C201".');
  return parseInt(match[1], 16);
}

function readCallsign(value: unknown): string {
  const match = /^([CKW][A-Z]{2,3})(?:-?FM|-LP)?$/.exec(asText(value).toUpperCase());
  if (!match) throw new ValueError("is not a call sign of three or four letters, from K, W or C.");
  return match[1];
}

function readMutedEvent(value: unknown): string {
  const code = asText(value).toUpperCase();
  if (!/^[A-Z]{3}$/.test(code)) throw new ValueError('is not an event code, such as "SVA".');
  if (code === "EAN" || code === "TOR") throw new ValueError("is too grave to be muted.");
  return code;
}

/** A reader for each of the schema's `definitions`. None is given null. */
export const READERS: Record<string, (value: unknown) => unknown> = {
  frequency: readFrequency,
  weatherChannel: readWeatherChannel,
  clock: readClock,
  address: readAddress,
  county: readCounty,
  mutedEvent: readMutedEvent,
  pin: readPin,
  pi: readPi,
  callsign: readCallsign,
};
