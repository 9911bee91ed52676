import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { create } from "../../build/board/src/same/decoder.js";

export const TORNADO = "ZCZC-WXR-TOR-037183-037063+0030-1232023-KRAH/NWS-";

/** A header with the given fields, the rest as in TORNADO. */
export function headerWith(fields) {
  const { event = "TOR", locations = ["037183", "037063"], purge = "0030" } = fields;
  const { issued = "1232023", sender = "KRAH/NWS" } = fields;
  return `ZCZC-WXR-${event}-${locations.join("-")}+${purge}-${issued}-${sender}-`;
}

/** `count` counties of Texas. */
export function texas(count) {
  return Array.from({ length: count }, (_, index) => `0${48001 + 2 * index}`);
}

/** A burst of `header`. `changes` maps a place in the header to [character, confidence]. */
export function burstOf(header, changes = {}) {
  const characters = [...header];
  const levels = characters.map(() => 3);
  for (const [at, [character, level]] of Object.entries(changes)) {
    characters[at] = character;
    levels[at] = level;
  }
  return { text: characters.slice(4).join(""), levels: levels.slice(4) };
}

/** Confidences as the Si4707 packs them. */
export function pack(levels) {
  const words = new Uint16Array(32);
  levels.forEach((level, at) => (words[at >> 3] |= level << (2 * (at & 7))));
  return words;
}

/** A decoder that does its work at once and keeps what it reports. */
export function listen(options) {
  const alerts = [];
  const heard = [];
  let isSure = true;
  const decoder = create(
    (alert, isNew) => {
      heard.push(alert);
      if (isNew) alerts.push(alert);
    },
    { ...options, _raised: (_alert, _kept, sure) => (isSure = sure) },
  );
  /** As in src/wb/same.ts: whether a tone now would raise an alert of its own. */
  const isToneHeeded = () => heard.length === 0 || !isSure;
  const drain = () => {
    while (decoder.work());
  };
  const send = (...bursts) => {
    for (const burst of bursts) {
      const { text, levels } = typeof burst === "string" ? burstOf(burst) : burst;
      decoder.burst(text, levels && pack(levels));
      drain();
    }
  };
  const message = (...bursts) => {
    send(...bursts);
    decoder.close();
    drain();
  };
  const broadcast = (header) => message(header, header, header);
  return { decoder, alerts, heard, send, message, broadcast, isToneHeeded };
}

export const CASES_FILE = join(process.env.SI47XX_CORPUS ?? "../shared", "same/cases.json");

/** The corpus of messages, or undefined where it is absent. */
export function readCases() {
  return existsSync(CASES_FILE) ? JSON.parse(readFileSync(CASES_FILE, "utf8")) : undefined;
}

/** Whether `header` is `sent`, but for characters shown as lost. */
export function hasNoWrongCharacter(header, sent) {
  return [...header].every((character, at) => character === "?" || character === sent[at]);
}
