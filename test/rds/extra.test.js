import assert from "node:assert/strict";
import { afCode, group, listen, repeat, segments, withErrors, word } from "./groups.js";

const bytes = (text, encoding) => Buffer.from(text, encoding).toString("latin1");
const ucs2 = (text) => Buffer.from(text, "utf16le").swap16().toString("latin1");

describe("RDS extras", () => {
  it("reads the extended country code from variant 0 of a clean 1A", () => {
    const ignored = [
      group("1A", 0, 0x3009, 0),
      group("1A", 0, 0, 0),
      ...withErrors(4, [group("1A", 0, 0xe1, 0)]),
    ];
    assert.deepEqual(listen([...ignored, group("1A", 0, 0x80e0, 0)]).heard("ecc"), [0xe0]);
  });

  it("reads the programme type name", () => {
    const groups = [
      ...repeat(2, segments("10A", "Fu\x8dball ")),
      ...segments("10A", "Tennis  ", 16),
    ];
    assert.deepEqual(listen(groups).heard("ptyn"), ["Fußball", "Tennis"]);
  });

  it("reads the long name, however it ends", () => {
    for (const sent of ["Радио 📻\r", "Радио 📻".padEnd(25, "\0")]) {
      assert.deepEqual(listen(segments("15A", bytes(sent))).heard("longps"), ["Радио 📻"]);
    }
  });

  it("lets neither control codes nor broken UTF-8 through", () => {
    const sent = "a\x1bb\xc2\x9bc\xe2\x82d\xc0\x9be\x9bf\xed\xa0\x80g\r";
    assert.deepEqual(listen(segments("15A", sent)).heard("longps"), ["a b?c?d?e?f?g"]);
  });

  it("reads enhanced RadioText in UTF-8, up to all 128 bytes", () => {
    const sent = "ä".repeat(64);
    assert.deepEqual(
      listen([group("3A", 24, 1, 0x6552), ...segments("12A", bytes(sent))]).heard("ert"),
      [sent],
    );
  });

  it("reads enhanced RadioText in UCS-2, where a byte 0x0D need not end it", () => {
    const groups = [group("3A", 24, 0, 0x6552), ...segments("12A", ucs2("Več kot\u009b€\r"))];
    assert.deepEqual(listen(groups).heard("ert"), ["Več kot €"]);
  });
});

describe("RDS other networks", () => {
  const otherName = (pi, ps) => [0, 1, 2, 3].map((i) => group("14A", i, word(ps, 2 * i), pi));
  const facts = (groups) => listen(groups).heard("eon");

  it("keeps interleaved names apart, and reports each once", () => {
    const [one, two] = [otherName(1, "FIRST   "), otherName(2, "SECOND  ")];
    assert.deepEqual(
      facts(
        repeat(
          3,
          one.flatMap((blocks, i) => [blocks, two[i]]),
        ),
      ),
      [
        { pi: 1, ps: "FIRST   " },
        { pi: 2, ps: "SECOND  " },
      ],
    );
  });

  it("does not mix a name with the one before", () => {
    const groups = [
      ...otherName(1, "AAAAAAAA"),
      ...otherName(1, "BBBBBBBB").slice(1),
      ...otherName(1, "BBBBBBBB"),
    ];
    assert.deepEqual(
      facts(groups).map(({ ps }) => ps),
      ["AAAAAAAA", "BBBBBBBB"],
    );
  });

  it("reports frequencies, plain and mapped", () => {
    const pair = (afCode(90000) << 8) | afCode(95000);
    const groups = [
      group("14A", 4, 0xe100 | afCode(88000), 1),
      group("14A", 5, pair, 1),
      group("14A", 4, 0xfa10, 1),
    ];
    assert.deepEqual(facts(repeat(2, groups)), [
      { pi: 1, frequency: 88000 },
      { pi: 1, frequency: 95000, transmitter: 90000 },
    ]);
  });

  it("reports type and traffic from 14A and 14B", () => {
    const groups = [group("14A", 16 | 13, 10 << 11, 1), ...repeat(4, [group("14B", 16 | 8, 0, 1)])];
    assert.deepEqual(facts(groups), [
      { pi: 1, tp: true, ta: false, pty: 10 },
      { pi: 1, tp: true, ta: true, pty: 10 },
    ]);
  });

  it("remembers 12 networks and 32 frequencies", () => {
    const round = (count) =>
      Array.from({ length: count }, (_, pi) => otherName(pi, "NETWORK ")).flat();
    assert.equal(facts(repeat(2, round(12))).length, 12);
    assert.equal(facts(repeat(2, round(13))).length, 26);
    assert.equal(
      facts(Array.from({ length: 50 }, (_, i) => group("14A", 5, 0x101 + i, 1))).length,
      32,
    );
  });
});
