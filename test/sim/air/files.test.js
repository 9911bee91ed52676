import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { formatRdsGroup, parseRdsLog } from "../../../build/host/sim/air/rds-log.js";
import { RDS_LOG_HEADER, readRdsLog } from "../../../build/host/sim/air/rds-log.js";
import { parseSameFile, readSameFile } from "../../../build/host/sim/air/same-file.js";
import { decodeText, FileError, readTextFile } from "../../../build/host/sim/text-file.js";

const HEADER = "ZCZC-WXR-TOR-020091+0030-1651200-KXYZ/NWS-";
const corpus = process.env.SI47XX_CORPUS ?? "../shared";
const SEEDED = { seed: 1, numRuns: 300 };

/** Any text either parses to something, or fails with a message that is safe to print. */
function neverCrashes(parse, ...pieces) {
  const texts = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary" })));
  const holds = fc.property(texts, (list) => {
    try {
      return parse(list.join(""), "f").length > 0;
    } catch (error) {
      return error instanceof FileError && !/\p{Cc}/u.test(error.message);
    }
  });
  fc.assert(holds, SEEDED);
}

describe("text files", () => {
  it("read the same in every encoding and with every line end", () => {
    const little = (text) => Buffer.from(text, "utf16le");
    const variants = [
      Buffer.from("\ufeffab\r\né\r\n"),
      Buffer.from("ab\ré\r\x1a"),
      little("\ufeffab\r\né\r\n"),
      little("\ufeffab\né\n").swap16(),
      little("ab\né\n"),
    ];
    for (const variant of variants) assert.equal(decodeText(variant), "ab\né\n");
  });

  it("are refused when missing, a folder, or over the limit", () => {
    const folder = mkdtempSync(join(tmpdir(), "si47xx-"));
    try {
      const path = join(folder, "f");
      assert.throws(() => readTextFile(path, 4), /no such file/);
      assert.throws(() => readTextFile(folder, 4), /is a folder/);
      writeFileSync(path, "12345");
      assert.equal(readTextFile(path, 5), "12345");
      assert.throws(() => readTextFile(path, 4), /limit of 4 bytes/);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe("RDS logs", () => {
  it("take headers, timestamps, lost blocks and a last line that was cut off", () => {
    const text =
      '<recorder="x">\nd3f1 ---- 0001\t4841 @2025/01/01 10:00:00.12\n% Freq 88100\n\nD3F1 05';
    assert.deepEqual(parseRdsLog(text, "f"), [[0xd3f1, null, 1, 0x4841]]);
  });

  it("name the line of a bad group", () => {
    assert.throws(() => parseRdsLog("% x\nD3F1 0548 E306\n", "a.spy"), /a\.spy, line 2: "D3F1/);
    assert.throws(() => parseRdsLog("% x\n", "a.spy"), /holds no RDS group/);
  });

  it("read back what was saved", () => {
    const group = fc.array(fc.option(fc.nat(0xffff)), { minLength: 4, maxLength: 4 });
    const roundTrip = fc.property(fc.array(group, { minLength: 1 }), (groups) => {
      const text = [RDS_LOG_HEADER, ...groups.map(formatRdsGroup)].join("\n");
      assert.deepEqual(parseRdsLog(text, "f"), groups);
    });
    fc.assert(roundTrip, SEEDED);
  });

  it("never crash the reader", () => neverCrashes(parseRdsLog, "D3F1 ", "---- ", "\n", "@", "%"));
});

describe("SAME files", () => {
  it("take one header a line, as typed or as a decoder prints it", () => {
    const messages = parseSameFile(`# test\n ${HEADER} \n\nEAS: ${HEADER}\nEAS: NNNN\n`, "f");
    const texts = messages.map(({ bursts }) =>
      String.fromCharCode(...bursts[2].bytes.slice(0, 38)),
    );
    assert.deepEqual(texts, [HEADER.slice(4), HEADER.slice(4)]);
  });

  it("take JSON with bursts alone", () => {
    const text = '[{"bursts": [{"hex": "2d57", "confidence": "30"}, null, {"hex": "2D"}]}]';
    assert.deepEqual(parseSameFile(text, "f")[0].bursts, [
      { bytes: [0x2d, 0x57], confidence: [3, 0], junk: 0 },
      null,
      { bytes: [0x2d], confidence: [3], junk: 0 },
    ]);
  });

  it("name the line of a mistake", () => {
    const MISTAKES = [
      [`${HEADER}\ntornado`, /line 2: "tornado" cannot be sent/],
      ['[\n{"bursts": [}]', /line 2: not valid JSON/],
      ['[\n\n{"header": ""}]', /line 3: a message needs "bursts"/],
      ['{"bursts": [\n{"hex": "2"}]}', /line 2: a burst needs "hex"/],
      ['{"bursts": [{"hex": "2d", "confidence": "4"}]}', /line 1: "confidence"/],
      [`{"bursts": [{"hex": "${"2d".repeat(256)}"}]}`, /255 bytes at most/],
      ["[".repeat(100_000), /nested too deeply/],
      ["[]", /holds no SAME message/],
    ];
    for (const [text, message] of MISTAKES) assert.throws(() => parseSameFile(text, "f"), message);
  });

  it("never crash the reader", () =>
    neverCrashes(parseSameFile, "[", "]", '{"bursts":', '{"hex":"2d"', "}", ",", HEADER, "\n"));
});

describe(`recorded files${existsSync(corpus) ? "" : " (skipped: no SI47XX_CORPUS)"}`, () => {
  it("are all read", function () {
    if (!existsSync(corpus)) this.skip();
    const logs = readdirSync(join(corpus, "rds/logs")).filter((name) => name.endsWith(".spy"));
    assert.ok(logs.length > 0);
    for (const name of logs) {
      const path = join(corpus, "rds/logs", name);
      const lines = readTextFile(path, 1 << 24).match(/^[\dA-F-]{4} /gm);
      assert.equal(readRdsLog(path).length, lines.length, name);
    }
    const path = join(corpus, "same/cases.json");
    assert.equal(readSameFile(path).length, JSON.parse(readTextFile(path, 1 << 24)).length);
  });
});
