// Invented groups, as [a, b, c, d, errors], and a decoder to play them to.

import * as data from "../../build/board/src/rds/data.js";
import { create } from "../../build/board/src/rds/decoder.js";
import * as extra from "../../build/board/src/rds/extra.js";

export const PI = 0xd3c2;

/** Block B for a type such as "2A". */
const blockB = (type, low) => (parseInt(type) << 12) | (type.endsWith("B") ? 0x800 : 0) | low;
export const group = (type, low, c, d) => [PI, blockB(type, low), c, d, 0];
export const word = (bytes, at) => (bytes.charCodeAt(at) << 8) | bytes.charCodeAt(at + 1);

export const name = (text, flags = 0, type = "0A") =>
  [0, 1, 2, 3].map((i) => group(type, flags | i, type === "0A" ? 0xcdcd : PI, word(text, 2 * i)));

/** Any text that comes in segments, padded to the end of its last one. */
export function segments(type, bytes, flags = 0) {
  const width = type.endsWith("B") ? 2 : 4;
  const padded = bytes.padEnd(Math.ceil(bytes.length / width) * width);
  return Array.from({ length: padded.length / width }, (_, i) =>
    group(type, flags | i, width > 2 ? word(padded, 4 * i) : PI, word(padded, width * (i + 1) - 2)),
  );
}

export const text = (bytes, flags) => segments("2A", bytes, flags);

/** Group 4A for a time in UTC and an offset in half hours. */
export function clock(utc, offset = 0) {
  const date = new Date(utc);
  const day = Math.floor(date / 86400000) + 40587;
  const hour = date.getUTCHours();
  const d = ((hour & 15) << 12) | (date.getUTCMinutes() << 6) | (offset < 0 ? 32 - offset : offset);
  return group("4A", day >> 15, ((day << 1) & 0xffff) | (hour >> 4), d);
}

export const afCode = (kHz) => (kHz - 87500) / 100;

/** Groups 0A that carry these AF codes, `times` over. */
export const frequencies = (codes, times = 1, ps = "AF TEST ") =>
  repeat(times, codes)
    .flatMap((code, i, all) => (i % 2 ? [] : [(code << 8) | all[i + 1]]))
    .map((c, i) => group("0A", i & 3, c, word(ps, 2 * (i & 3))));

export const repeat = (times, items) => Array.from({ length: times }, () => items).flat();
export const withErrors = (errors, groups) => groups.map((blocks) => blocks.with(4, errors));
export const from = (pi, groups) => groups.map((blocks) => blocks.with(0, pi));
export const LOST = [0, 0, 0, 0, 0xff];

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
/** The value with its strings decoded. Throws unless they are bytes of well-formed UTF-8. */
const toUnicode = (value) =>
  JSON.parse(JSON.stringify(value), (_key, item) => {
    if (typeof item !== "string") return item;
    if (/[\u0100-\uffff]/.test(item)) throw new Error(`not bytes: ${item}`);
    return utf8.decode(Buffer.from(item, "latin1"));
  });

/** Plays the groups. `heard(name)` lists that event's values so far; `play` adds more groups. */
export function listen(groups = [], options = {}, addOns = [data, extra]) {
  const events = [];
  const decoder = create((event, value) => events.push([event, toUnicode(value)]), options, addOns);
  const heard = (wanted) => events.filter(([event]) => event === wanted).map(([, value]) => value);
  const play = (more) => more.forEach((blocks) => decoder.group(...blocks));
  play(groups);
  return { decoder, events, heard, play };
}
