import assert from "node:assert/strict";
import { reportCallSign } from "../../build/board/src/rds/callsign.js";
import { fromRds } from "../../build/board/src/rds/charset.js";
import { piOfCallSign } from "../../build/board/src/rds/encode/callsign.js";
import * as charset from "../../build/board/src/rds/encode/charset.js";
import {
  clockGroup,
  tagGroups,
  textGroup,
  textGroupCount,
} from "../../build/board/src/rds/encode/groups.js";
import { changeProgramme } from "../../build/board/src/tx/change.js";
import { linkedParts } from "../../build/board/src/tx/linked.js";

function toRds(text) {
  for (const slice = charset.toRds(text); ;) {
    const bytes = slice();
    if (bytes !== undefined) return bytes;
  }
}

const programmeOf = (settings) => changeProgramme({ _settings: {} }, settings, linkedParts());
const encodeNames = (ps) => programmeOf({ ps })._names;
const textGroups = (text, flag) =>
  Array.from({ length: textGroupCount(text) }, (_, segment) => textGroup(text, flag, segment)).join(
    "",
  );
const utf8 = (text) => Buffer.from(text).toString("latin1");
const hex = (bytes) => Buffer.from(bytes, "latin1").toString("hex").toUpperCase();
const heard = (text) => Buffer.from(fromRds(toRds(utf8(text))), "latin1").toString();
const names = (ps) => encodeNames(ps).match(/.{8}/gs);

describe("RDS encoder", () => {
  it("gives the guide's clock example", () => {
    const minutes = Date.parse("2007-02-18T12:53-06:00") / 60_000;
    assert.equal(hex(clockGroup(minutes, -360)), "4001A70B2D6C");
  });

  it("converts every character of the RDS set back to its byte", () => {
    for (let code = 0x20; code < 0xff; code++) {
      const byte = String.fromCharCode(code);
      if (code !== 0x7f) assert.equal(toRds(fromRds(byte)), byte, hex(byte));
    }
    assert.equal(hex(toRds(utf8("$¤€"))), "AB24A9");
  });

  it("finds a stand-in for what the set lacks", () => {
    assert.equal(heard("“It’s” – Łódź…"), '"It\'s" - Lódź...');
    assert.equal(heard("a\tb\r\nc\x1b\x7f\u0085"), "a b  c   ");
    assert.equal(heard("\ufeffCafe\u0301 ❤\ufe0f 😀 Мир ^"), "Cafe ? ? ??? ?");
  });

  it("reads bytes that are not UTF-8 as Latin-1", () => {
    assert.equal(toRds("Caf\xe9 \xc4\xd6 \xe9\xb0"), toRds(utf8("Café ÄÖ é°")));
  });

  it("splits a long name at word breaks", () => {
    assert.deepEqual(names("SILABS SI471X RDS DEMO"), ["SILABS  ", "SI471X  ", "RDS DEMO"]);
    assert.deepEqual(names("Donaudampfschiff   1"), ["Donaudam", "pfschiff", "1       "]);
    assert.deepEqual(names("  KISS  "), ["  KISS  "]);
    assert.deepEqual(names(["A", "", " B"]), ["A       ", "        ", " B      "]);
    assert.equal(names("x".repeat(96)).length, 12);
  });

  it("refuses text that cannot fit", () => {
    for (const ps of ["x".repeat(97), "abcde ".repeat(13), [], ["ninechars"], 5, [null]]) {
      assert.throws(() => encodeNames(ps), { code: "RANGE" }, JSON.stringify(ps));
    }
    assert.equal(programmeOf({ rt: utf8("€".repeat(64)) })._text.length, 64);
    assert.throws(() => programmeOf({ rt: "x".repeat(65) }), /rt is over 64 characters/);
    assert.throws(() => tagGroups("A song", "Another", "", 0), /rt must contain the title/);
  });

  it("ends a text with 0x0D, unless it has all 64 characters", () => {
    assert.equal(hex(textGroups("", 0)), "20000D202020");
    assert.equal(hex(textGroups("ABCD", 1)), "201041424344" + "20110D202020");
    assert.equal(textGroups("x".repeat(63), 0).slice(-6), "\x20\x0fxxx\r");
    assert.equal(textGroups("x".repeat(64), 0).slice(-6), "\x20\x0fxxxx");
  });

  it("works out the PI of a call sign", () => {
    const known = { KUFX: 0x4569, WPOZ: 0x7dc9, wgn: 0x9972, CHFM: 0xc456, "CJAY-FM": 0xc95c };
    for (const [call, pi] of Object.entries(known)) assert.equal(piOfCallSign(call), pi, call);
    for (const call of ["", "KZZ", "EXK", "BBC1", "CBCA", "KUFXX", "K1AB", null]) {
      assert.throws(() => piOfCallSign(call), { code: "RANGE" }, String(call));
    }
  });

  it("gives every W and Canadian call sign a PI that reads back as it", () => {
    const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
    const starts = [...letters.map((letter) => `W${letter}`), "CF", "CH", "CI", "CJ", "CK"];
    for (const start of starts) {
      for (const call of letters.flatMap((third) => letters.map((last) => start + third + last))) {
        let read;
        reportCallSign({ _pi: piOfCallSign(call), _report: (_name, value) => (read = value) });
        assert.equal(read, call);
      }
    }
  });
});
