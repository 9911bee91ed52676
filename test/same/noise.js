// Seeded noisy messages through the decoder. `node test/same/noise.js` prints the table of
// docs/weather.md, which also describes the method.

import { fileURLToPath } from "node:url";
import { headerWith, listen } from "./support.js";

const BURST_LOSS = 0.1;
const NAMES = {
  TOR: "Tornado Warning",
  SVR: "Severe Thunderstorm Warning",
  FFW: "Flash Flood Warning",
  EVI: "Evacuation Immediate",
  HUW: "Hurricane Warning",
  CEM: "Civil Emergency Message",
};
const WARNINGS = Object.keys(NAMES);
const nameOf = (header) => NAMES[header.substr(9, 3)];
const TALLIES = `home named several severalMissed single singleMissed usable usableMissed
  foreign falseAlarms invented twice`.split(/\s+/);
const HOME = "037183";

/** Xorshift32: the same numbers on every machine and release of Node. */
function randomSource(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function inventMessage(random, isForHome) {
  const below = (limit) => Math.floor(random() * limit);
  const digits = (value, length) => String(value).padStart(length, "0");
  const count = 1 + below(random() < 0.1 ? 31 : 6);
  // The neighbours are in the same state, which makes them easy to mistake for home.
  const locations = Array.from({ length: count }, () => `037${digits(1 + 2 * below(90), 3)}`);
  if (isForHome) locations[below(count)] = HOME;
  const issued = digits(1 + below(365), 3) + digits(below(24), 2) + digits(below(60), 2);
  return headerWith({ event: WARNINGS[below(WARNINGS.length)], locations, issued });
}

function receive(header, rate, random) {
  const below = (limit) => Math.floor(random() * limit);
  const codes = [];
  const levels = [];
  for (const character of header.slice(4)) {
    const code = character.charCodeAt(0);
    const isHit = random() < rate;
    const flips = random() < 0.7 ? 1 << below(7) : 1 + below(127);
    codes.push(isHit ? code ^ flips : code);
    const isConfident = random() < (isHit ? 0.1 : 1 - rate);
    levels.push(isConfident ? 2 + Number(random() < (isHit ? 0.5 : 0.96)) : below(2));
  }
  for (let junk = 0, length = 7 + below(4); junk < length; junk++) {
    codes.push(junk < 3 ? 0 : below(256));
    levels.push(junk < 3 ? 3 : 0);
  }
  return { text: String.fromCharCode(...codes), levels };
}

/** Whether two bursts carry this character at this place, or the only burst does. */
function isAgreed(bursts, at, character) {
  const carriers = bursts.filter(({ text }) => text[at - 4] === character);
  return carriers.length >= Math.min(2, bursts.length);
}

function isWrong(header, sent, excuse) {
  return [...header].some((character, at) => character !== sent[at] && !excuse(at, character));
}

/** What a chip's confidences may be like. The last two tell nothing. */
export const CONFIDENCES = {
  telling: (levels) => levels,
  "all high": (levels) => levels.map(() => 3),
  random: (levels, random) => levels.map(() => Math.floor(random() * 4)),
};

/**
 * Plays `count` warnings for home, and as many for its neighbours, at one error rate. Each comes in
 * as many bursts as are not lost, or in `bursts` if that is given, and has its tone.
 */
export function measure(rate, count, seed, { bursts: fixed, confidences = "telling" } = {}) {
  const random = randomSource(seed);
  const tally = Object.fromEntries(TALLIES.map((name) => [name, 0]));
  for (let index = 0; index < 2 * count; index++) {
    const isForHome = index < count;
    const sent = inventMessage(random, isForHome);
    const copies = fixed ?? ([0, 1, 2].filter(() => random() >= BURST_LOSS).length || 1);
    const bursts = Array.from({ length: copies }, () => {
      const { text, levels } = receive(sent, rate, random);
      return { text, levels: CONFIDENCES[confidences](levels, random) };
    });
    const { alerts, message, isToneHeeded } = listen({ counties: [HOME] });
    message(...bursts);
    const [alert] = alerts;
    const sounds = alerts.some(({ severity }) => severity === "warning") || isToneHeeded();
    const agreed = (at, character) => isAgreed(bursts, at, character);

    if (alerts.length > 1) tally.twice++;
    if (alert && !alert.damaged && isWrong(alert.header, sent, agreed)) tally.invented++;
    if (!isForHome) {
      tally.foreign++;
      if (sounds) tally.falseAlarms++;
      continue;
    }
    tally.home++;
    if (alert?.name === nameOf(sent)) tally.named++;
    tally[copies > 1 ? "several" : "single"]++;
    if (!sounds) tally[copies > 1 ? "severalMissed" : "singleMissed"]++;
    if (bursts.filter((burst) => isUsable(burst, sent)).length > 1) {
      tally.usable++;
      if (!sounds) tally.usableMissed++;
    }
  }
  return tally;
}

/** A burst may have any number of errors, but no confident one in the event code or home's code. */
function isUsable({ text, levels }, sent) {
  const home = sent.indexOf(HOME);
  const places = [9, 10, 11, ...[...HOME].map((_, offset) => home + offset)];
  return places.every((at) => text[at - 4] === sent[at] || levels[at - 4] < 2);
}

/** One row of the table, in percent. Lone bursts are few in the mix, so a quarter as many are played by themselves. */
export function rowOf(rate, count, seed, confidences) {
  const mix = measure(rate, count, seed, { confidences });
  const lone = measure(rate, count / 4, seed, { confidences, bursts: 1 });
  return {
    missed: (100 * mix.severalMissed) / mix.several,
    loneMissed: (100 * lone.singleMissed) / lone.single,
    falseAlarms: (100 * mix.falseAlarms) / mix.foreign,
    named: (100 * mix.named) / mix.home,
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const count = Number(process.argv[2] ?? 40_000);
  for (const confidences of process.argv[3] ? [process.argv[3]] : Object.keys(CONFIDENCES)) {
    const rows = [0.01, 0.1, 0.2].map((rate, index) => {
      const row = Object.entries(rowOf(rate, count, index + 1, confidences));
      return [
        `${confidences}, ${100 * rate}%`,
        Object.fromEntries(row.map(([name, value]) => [name, +value.toFixed(3)])),
      ];
    });
    console.table(Object.fromEntries(rows));
  }
}
