import type { Clock } from "../clock.js";
import { Random } from "./random.js";

/** A header as the chip hands it over: the bytes after ZCZC, each with a confidence of 0 to 3. */
export interface Burst {
  bytes: number[];
  confidence: number[];
  /** How many of the last bytes were decoded from the silence after the burst. */
  junk: number;
}

/** What follows the headers. Times are in ms. */
export interface SameBody {
  /** Of the 1050 Hz tone; 0 for none. */
  tone: number;
  voice: number;
  /** How many of the three NNNN bursts arrive. */
  endMarkers: number;
  /** The quiet time before the next message. */
  pause: number;
}

export interface SameMessage extends SameBody {
  /** Null for a burst that was lost whole. With no bursts at all, the tone comes alone. */
  bursts: (Burst | null)[];
}

export interface SameDamage {
  seed?: number;
  /** The chance that a byte is wrong. */
  errorRate?: number;
  /** Which of the bursts 0, 1 and 2 are lost whole. */
  lost?: number[];
  /** The chance that a burst has a run of 4 to 20 bytes of noise. */
  dropoutRate?: number;
  /** The chance that a burst is cut short. */
  cutRate?: number;
  /** Sets the free eighth bit of each character at random. */
  eighthBit?: boolean;
  /** Three zeros and some noise follow the last dash, as on a real chip. The default is true. */
  junk?: boolean;
}

/** What a decoder notices, at the moment when it can notice it. */
export type SameSignal =
  { kind: "preamble" } | { kind: "start"; burst: Burst } | { kind: "ready" } | { kind: "end" };

/** 8 bits at 520.83 bit/s. */
export const BYTE_MS = 15.36;
/** MSGLEN is one byte. */
export const MAX_BURST_BYTES = 255;
const PREAMBLE_BYTES = 16;
/** ZCZC or NNNN. */
const MARKER_BYTES = 4;
const GAP_MS = 1000;

export const USUAL_BODY: SameBody = { tone: 8000, voice: 10_000, endMarkers: 3, pause: 2000 };

/** Chances of confidence 0 to 3. Clean bytes follow real captures; the rest are assumed. */
const CONFIDENCE = {
  clean: [0, 0, 0.04, 0.96],
  shaken: [0.1, 0.3, 0.4, 0.2],
  wrong: [0.5, 0.35, 0.12, 0.03],
  noise: [0.9, 0.08, 0.02, 0],
};

function makeBurst(text: string, damage: SameDamage, random: Random): Burst {
  const { errorRate = 0, dropoutRate = 0, cutRate = 0, eighthBit = false, junk = true } = damage;
  const bytes: number[] = [];
  const confidence: number[] = [];
  const add = (byte: number, chances: number[]): void => {
    if (bytes.length === MAX_BURST_BYTES) return;
    bytes.push(byte);
    confidence.push(random.weighted(chances));
  };
  const cut = random.chance(cutRate);
  const length = cut ? random.between(1, text.length - 1) : text.length;
  const dropoutStart = random.chance(dropoutRate) ? random.between(0, length - 1) : length;
  const dropoutEnd = dropoutStart + random.between(4, 20);
  for (let index = 0; index < length; index++) {
    const byte = text.charCodeAt(index) | (eighthBit && random.chance(0.5) ? 0x80 : 0);
    if (index >= dropoutStart && index < dropoutEnd) add(random.byte(), CONFIDENCE.noise);
    else if (random.chance(errorRate)) {
      const flipped = random.chance(0.7) ? 1 << random.between(0, 6) : random.between(1, 0x7f);
      add(byte ^ flipped, CONFIDENCE.wrong);
    } else add(byte, random.chance(2 * errorRate) ? CONFIDENCE.shaken : CONFIDENCE.clean);
  }
  if (junk) {
    for (let count = cut ? 0 : 3; count > 0; count--) add(0, CONFIDENCE.clean);
    for (let count = random.between(4, 7); count > 0; count--) add(random.byte(), CONFIDENCE.noise);
  }
  return { bytes, confidence, junk: bytes.length - length };
}

/** Three bursts of a header that starts with ZCZC, as clean or as damaged as asked. */
export function sameMessage(
  header: string,
  options: SameDamage & Partial<SameBody> = {},
): SameMessage {
  if (!/^ZCZC[ -~]{2,248}$/.test(header)) {
    throw new RangeError("A SAME header is ZCZC and up to 248 more characters of ASCII.");
  }
  const random = new Random(options.seed);
  const { tone, voice, endMarkers, pause } = { ...USUAL_BODY, ...options };
  const bursts = [0, 1, 2].map((index) => {
    const burst = makeBurst(header.slice(MARKER_BYTES), options, random);
    return options.lost?.includes(index) ? null : burst;
  });
  return { bursts, tone, voice, endMarkers, pause };
}

interface SameListener {
  signal(signal: SameSignal): void;
  tone(on: boolean): void;
  end(): void;
}

/** Schedules one message from now: headers, tone, voice and end markers (47 CFR 11.31). */
export function playSame(clock: Clock, message: SameMessage, listener: SameListener): void {
  let time = clock.now;
  const signalAfter = (bytes: number, signal: SameSignal): void => {
    clock.at(time + bytes * BYTE_MS, () => listener.signal(signal));
  };
  const leadBytes = PREAMBLE_BYTES + MARKER_BYTES;
  const sentBytes = (burst: Burst | null): number => (burst ? burst.bytes.length - burst.junk : 0);
  // A burst that was lost or cut short still took its whole time on the air.
  const headerBytes = Math.max(0, ...message.bursts.map(sentBytes));
  for (const burst of message.bursts) {
    if (burst) {
      signalAfter(PREAMBLE_BYTES / 2, { kind: "preamble" });
      signalAfter(leadBytes, { kind: "start", burst });
      signalAfter(leadBytes + burst.bytes.length, { kind: "ready" });
    }
    time += (leadBytes + headerBytes) * BYTE_MS + GAP_MS;
  }
  if (message.tone > 0) {
    clock.at((time += GAP_MS), () => listener.tone(true));
    clock.at((time += message.tone), () => listener.tone(false));
    time += GAP_MS;
  }
  // The voice starts some 3 s after what went before, and ends a second before NNNN.
  if (message.voice > 0) time += 2 * GAP_MS + message.voice + GAP_MS;
  for (let marker = 0; marker < message.endMarkers; marker++) {
    if (marker > 0) time += GAP_MS;
    signalAfter(PREAMBLE_BYTES / 2, { kind: "preamble" });
    signalAfter(leadBytes, { kind: "end" });
    time += leadBytes * BYTE_MS;
  }
  clock.at(time + message.pause, listener.end);
}
