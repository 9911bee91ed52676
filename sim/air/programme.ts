import { GROUP_MS, type RdsGroup, type RdsSource } from "./station.js";

/** What an invented station sends. Text is ASCII, and is read afresh for every group. */
export interface Programme {
  pi: number;
  /** One name, or several that take turns. */
  names: string[];
  /** RadioTexts that take turns. A song also gets RT+ tags. */
  texts?: (string | { artist: string; title: string })[];
  pty?: number;
  /** In kHz, from 87,600 to 107,900. Sent by method A. */
  alternatives?: number[];
  /** Makes it a traffic programme, and says whether an announcement is on at a virtual time. */
  announcing?: (time: number) => boolean;
  /** Sends clock time, this many minutes ahead of UTC. */
  utcOffset?: number;
}

/** The time that stations send at virtual time 0. The first minute edge comes 10 s later. */
export const AIR_EPOCH = Date.UTC(2025, 5, 14, 11, 59, 50);

/** Each frame of 10 slots (0.9 s) holds a whole name, five text segments and one RT+ group. */
const FRAME = "PTPTPTPTT+";
const FRAMES_PER_NAME = 3;
const FRAMES_PER_TEXT = 14;

const RT_PLUS = { application: 0x4bd7, carrier: 11, title: 1, artist: 4 };
const MJD_OF_1970 = 40587;

function twoCharacters(text: string, index: number): number {
  return (text.charCodeAt(index) << 8) | text.charCodeAt(index + 1);
}

/** How many slots of the same kind came before this one. */
function turnOf(slot: number): number {
  const position = slot % FRAME.length;
  const count = (pattern: string): number => pattern.split(FRAME[position]).length - 1;
  return Math.floor(slot / FRAME.length) * count(FRAME) + count(FRAME.slice(0, position));
}

function alternativesBlock(frequencies: number[], turn: number): number {
  const codes = [224 + frequencies.length, ...frequencies.map((kHz) => (kHz - 87500) / 100), 205];
  const index = 2 * (turn % (codes.length >> 1));
  return (codes[index] << 8) | codes[index + 1];
}

/** Blocks B, C and D. B lacks the TP and PTY bits. */
type Payload = [number, number, number];

/** Group 1A with an unknown language and no item number, for slots with nothing to say. */
const FILLER: Payload = [0x1000, 0x3000, 0];

function nameGroup(programme: Programme, slot: number): Payload {
  const { names, alternatives = [], announcing } = programme;
  const name = names[Math.floor(slot / FRAME.length / FRAMES_PER_NAME) % names.length];
  const turn = turnOf(slot);
  const segment = turn % 4;
  const traffic = announcing?.(slot * GROUP_MS) ? 0x10 : 0;
  const music = 0x08;
  const stereo = segment === 3 ? 0x04 : 0;
  return [
    traffic | music | stereo | segment,
    alternativesBlock(alternatives, turn),
    twoCharacters(name.padEnd(8), 2 * segment),
  ];
}

function textGroup(text: string, flag: number, turn: number): Payload {
  const ended = `${text}\r`.slice(0, 64);
  const segment = turn % Math.ceil(ended.length / 4);
  const padded = ended.padEnd(64);
  return [
    0x2000 | (flag << 4) | segment,
    twoCharacters(padded, 4 * segment),
    twoCharacters(padded, 4 * segment + 2),
  ];
}

/** Tags "ARTIST - TITLE". The second tag's length has five bits, so it takes the artist. */
function tagGroup(artist: string, title: string, toggle: number, turn: number): Payload {
  if (turn % 2 === 0) return [0x3000 | (RT_PLUS.carrier << 1), 0, RT_PLUS.application];
  const running = 0x08;
  return [
    (RT_PLUS.carrier << 12) | (toggle << 4) | running,
    (RT_PLUS.title << 13) | ((artist.length + 3) << 7) | ((title.length - 1) << 1),
    (RT_PLUS.artist << 11) | (artist.length - 1),
  ];
}

function clockGroup(minutes: number, utcOffset: number): Payload {
  const day = MJD_OF_1970 + Math.floor(minutes / 1440);
  const hour = Math.floor(minutes / 60) % 24;
  const offset = (utcOffset < 0 ? 0x20 : 0) | (Math.abs(utcOffset) / 30);
  return [
    0x4000 | (day >> 15),
    ((day & 0x7fff) << 1) | (hour >> 4),
    ((hour & 0xf) << 12) | ((minutes % 60) << 6) | offset,
  ];
}

function payloadAt(programme: Programme, slot: number): Payload {
  const minuteAt = (edge: number): number => Math.floor((AIR_EPOCH + edge * GROUP_MS) / 60000);
  if (programme.utcOffset !== undefined && minuteAt(slot + 1) > minuteAt(slot)) {
    return clockGroup(minuteAt(slot + 1), programme.utcOffset);
  }
  const kind = FRAME[slot % FRAME.length];
  const { texts = [] } = programme;
  if (kind === "P") return nameGroup(programme, slot);
  if (texts.length === 0) return FILLER;
  const item = Math.floor(slot / FRAME.length / FRAMES_PER_TEXT);
  const text = texts[item % texts.length];
  const flag = texts.length > 1 ? item % 2 : 0;
  if (kind === "T") {
    const words = typeof text === "string" ? text : `${text.artist} - ${text.title}`;
    return textGroup(words, flag, turnOf(slot));
  }
  if (typeof text === "string") return FILLER;
  return tagGroup(text.artist, text.title, flag, turnOf(slot));
}

/** A programme's group stream. Transmitters that share it send the same groups in step. */
export function programmeSource(programme: Programme): RdsSource {
  return (slot): RdsGroup => {
    const [b, c, d] = payloadAt(programme, slot);
    const common = (programme.announcing ? 0x400 : 0) | ((programme.pty ?? 0) << 5);
    return [programme.pi, b | common, c, d];
  };
}
