// Off-air logs against what was sent, and against redsea as a second opinion.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromRds } from "../../build/board/src/rds/charset.js";
import { listen } from "./groups.js";
import { LOG_FOLDER, readLogs } from "./logs.js";

const plain = (text) => text.replace(/[\s\u00ad]+/g, " ").trim();
const hex = (number) => number.toString(16).toUpperCase();
const distinct = (items) => [...new Set(items)].sort();
const lacking = (these, those) => distinct(these).filter((item) => !those.includes(item));

const CONTENT_TYPES = {
  "item.title": "title",
  "item.artist": "artist",
  "info.sport": "sport",
  "stationname.long": "stationLong",
  "stationname.short": "stationShort",
};

/** For each field, our values and redsea's, as comparable strings. */
const FIELDS = {
  af: (heard, { af = [] }) => [
    heard("af").flatMap(({ transmitter = [], frequencies, regional = [] }) =>
      [transmitter, frequencies, regional].flat().map(String),
    ),
    af.map(String),
  ],
  rtplus: (heard, { rtplus = [] }) => [
    heard("rtplus").flatMap((tags) =>
      Object.entries(tags).flatMap(([type, text]) =>
        type === "running" ? [] : `${type}: ${text}`,
      ),
    ),
    rtplus.map(({ type, text }) => `${CONTENT_TYPES[type] ?? type}: ${text}`),
  ],
  eon: (heard, { eon = [] }) => [
    heard("eon").flatMap(({ pi, ps }) => (ps ? `${hex(pi)} ${plain(ps)}` : [])),
    eon.map(({ pi, ps }) => `${pi} ${plain(ps)}`),
  ],
  ecc: (heard, { ecc = [] }) => [heard("ecc").map(hex), [ecc].flat()],
  ptyn: (heard, { ptyn = [] }) => [heard("ptyn"), ptyn.map(plain)],
  longps: (heard, { long_ps = [] }) => [heard("longps"), long_ps],
  ert: (heard, { ert = [] }) => [heard("ert"), ert],
};

/** Where we differ on purpose: the values that only we report, those that only redsea does, and why. */
const DIFFERENCES = {
  "ca-cc3f rtplus": {
    onlyOurs: ["artist: EVOLUTION OF RADIO,", "title: WELCOME TO THE N"],
    why: "The station keeps the same tags on the air for its second text, so they apply to that too.",
  },
  "cz-2a2a rtplus": {
    onlyRedsea: ["artist: HITRAD>t VYSOCINA"],
    why: "An undetected bit error, in a pass that was not whole.",
  },
  "fr-f216 af": {
    onlyRedsea:
      "104500 106200 106600 106900 88500 89900 90100 90300 90900 91100 92900 96000 96100 96500 99000".split(
        " ",
      ),
    why: "Undetected bit errors: each comes 1 to 5 times, the true ones about 175. We do not reread a known list each time.",
  },
  "hu-b201 af": {
    onlyRedsea: ["100100", "103200", "104700", "91300"],
    why: "Undetected bit errors: each comes once or twice, the true ones about 100 times.",
  },
  "hu-b201 eon": {
    onlyOurs: ["B202 BARTOKá"],
    why: "An undetected bit error. We report each name that comes whole; the expected values keep one a network.",
  },
  "nl-8204 eon": {
    onlyOurs: ["8201 R1O R1", "8202 RADITROS", "8203 NPO 3FM"],
    why: "These networks change their names, two of them within a pass. The expected values keep one a network.",
  },
  "us-4569 rtplus": {
    onlyOurs: [
      "artist: 985KFOX",
      "artist: Queen",
      "title: Another One Bites The Dust",
      "title: South Bay's Classic Rock KFOX",
    ],
    why: "We finish two texts that redsea does not, so their tags apply.",
  },
};

describe("RDS on off-air logs", () => {
  const logs = readLogs();
  if (!logs.length) {
    it.skip(`needs the logs in ${LOG_FOLDER} (see SI47XX_CORPUS)`);
    return;
  }

  it("agrees with the reference table of characters", () => {
    const { codepoints } = JSON.parse(readFileSync(join(LOG_FOLDER, "../charset.json"), "utf8"));
    codepoints.forEach((code, byte) => {
      const ours = Buffer.from(fromRds(String.fromCharCode(byte)), "latin1").toString();
      assert.equal(
        ours,
        String.fromCodePoint(code ?? (byte === 0x1f ? 0xad : 32)),
        `byte ${hex(byte)}`,
      );
    });
  });

  for (const { name, groups, expected } of logs) {
    const play = () => listen(groups, { rbds: expected.region === "us" }).heard;

    it(`${name}: finds every name, text and time, with nothing torn or cut short`, () => {
      const heard = play();
      const [names, texts] = [heard("ps").map(plain), heard("rt").map(plain)];
      const sentTexts = expected.rt.sent.map(plain);
      const times = expected.ct.map((time) => time.replace("Z", "+00:00"));
      assert.ok(heard("pi").map(hex).includes(expected.pi));
      if (expected.callsign) assert.deepEqual(heard("callsign"), [expected.callsign]);
      assert.deepEqual(lacking(expected.ps.required.map(plain), names), []);
      assert.deepEqual(lacking(names, expected.ps.sent.map(plain)), []);
      assert.deepEqual(lacking(expected.rt.required.map(plain), texts), []);
      assert.deepEqual(
        lacking(texts, sentTexts).filter((text) =>
          sentTexts.some((whole) => whole.startsWith(text)),
        ),
        [],
      );
      assert.deepEqual(lacking(times, heard("ct")), []);
    });

    it(`${name}: agrees with redsea, but for the known reasons`, () => {
      const heard = play();
      for (const [field, compare] of Object.entries(FIELDS)) {
        const [ours, theirs] = compare(heard, expected.redsea);
        const {
          onlyOurs = [],
          onlyRedsea = [],
          why = "no known reason",
        } = DIFFERENCES[`${name} ${field}`] ?? {};
        assert.deepEqual(
          [lacking(ours, theirs), lacking(theirs, ours)],
          [onlyOurs, onlyRedsea],
          `${field}: ${why}`,
        );
      }
    });
  }
});
