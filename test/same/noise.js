// Seeded noisy messages through the decoder. `node test/same/noise.js` prints the table of
// docs/weather.md, which also describes the method.

import { fileURLToPath } from "node:url";
import { hasNoWrongCharacter, headerWith, listen } from "./support.js";

export const ERROR_RATES = [0.001, 0.01, 0.03, 0.1, 0.2];
const BURST_LOSS = 0.1;
const WARNINGS = ["TOR", "SVR", "FFW", "EVI", "HUW", "CEM"];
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

/** Plays `count` warnings for home, and as many for its neighbours, at one error rate. */
export function measure(rate, count, seed) {
  const random = randomSource(seed);
  const tally = {
    several: 0,
    usable: 0,
    missed: 0,
    missedUnusable: 0,
    exact: 0,
    damaged: 0,
    damagedAndWrong: 0,
    wrongByAgreement: 0,
    wrong: 0,
    single: 0,
    singleMissed: 0,
    foreign: 0,
    falseAlarms: 0,
    twice: 0,
  };
  for (let index = 0; index < 2 * count; index++) {
    const isForHome = index < count;
    const sent = inventMessage(random, isForHome);
    const copies = [0, 1, 2].filter(() => random() >= BURST_LOSS).length || 1;
    const bursts = Array.from({ length: copies }, () => receive(sent, rate, random));
    const { alerts, message } = listen({ counties: [HOME] });
    message(...bursts);
    const [alert] = alerts;
    const sounds = alerts.some(({ severity }) => severity === "warning");
    const agreed = (at, character) => isAgreed(bursts, at, character);

    if (alerts.length > 1) tally.twice++;
    if (alert && !alert.damaged && alert.header !== sent) {
      tally[isWrong(alert.header, sent, agreed) ? "wrong" : "wrongByAgreement"]++;
    }
    if (!isForHome) {
      tally.foreign++;
      if (sounds) tally.falseAlarms++;
    } else if (copies === 1) {
      tally.single++;
      if (!sounds) tally.singleMissed++;
    } else {
      tally.several++;
      const isOwed = bursts.filter((burst) => isUsable(burst, sent)).length > 1;
      if (isOwed) tally.usable++;
      if (!sounds) tally[isOwed ? "missed" : "missedUnusable"]++;
      else if (alert.header === sent) tally.exact++;
      if (alert?.damaged) tally.damaged++;
      if (alert?.damaged && !hasNoWrongCharacter(alert.header, sent)) tally.damagedAndWrong++;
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

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const count = Number(process.argv[2] ?? 2000);
  const rows = ERROR_RATES.map((rate, index) => [rate, measure(rate, count, index + 1)]);
  console.table(Object.fromEntries(rows));
}
