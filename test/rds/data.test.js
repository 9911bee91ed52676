import assert from "node:assert/strict";
import {
  afCode,
  clock,
  frequencies,
  from,
  group,
  listen,
  LOST,
  name,
  repeat,
  text,
  withErrors,
} from "./groups.js";

const TP = 0x400;
const TA = 0x10;

describe("RDS flags", () => {
  it("name the programme type by region", () => {
    const types = (rbds) =>
      listen(
        [5, 31].map((code) => group("8A", code << 5, 0, 0)),
        { rbds },
      ).heard("pty");
    assert.deepEqual(types(false), [
      { code: 5, name: "Education" },
      { code: 31, name: "Alarm" },
    ]);
    assert.deepEqual(types(true), [
      { code: 5, name: "Rock" },
      { code: 31, name: "Emergency" },
    ]);
  });

  it("report TP, TA and music on change, with the first group that has it", () => {
    const { heard, play } = listen(repeat(200, name("TRAFFIC ", TP | 8)));
    play(name("TRAFFIC ", TP | TA).slice(0, 1));
    assert.deepEqual(
      [heard("tp"), heard("ta"), heard("music")],
      [[true], [false, true], [true, false]],
    );
  });

  it("come from 15B too", () => {
    assert.deepEqual(listen([...name("TRAFFIC ", TP), group("15B", TP | TA, 0, 0)]).heard("ta"), [
      false,
      true,
    ]);
  });

  it("recover with the next group from one that is wrong", () => {
    const quiet = name("TRAFFIC ", TP);
    const groups = [...repeat(20, quiet), name("TRAFFIC ", TP | TA)[0], quiet[1]];
    assert.deepEqual(listen(groups).heard("ta"), [false, true, false]);
  });

  it("need a corrected block twice running", () => {
    const [quiet, loud] = [name("TRAFFIC ", TP), withErrors(0x10, name("TRAFFIC ", TP | TA))];
    assert.deepEqual(listen(repeat(5, [...quiet, ...loud])).heard("ta"), [false]);
    assert.deepEqual(listen([...quiet, ...loud, ...loud]).heard("ta"), [false, true]);
  });

  it("report DI once all four bits have come", () => {
    const groups = name("STEREO  ").map((blocks, i) =>
      i % 2 ? blocks.with(1, blocks[1] | 4) : blocks,
    );
    assert.deepEqual(listen(groups.slice(1)).heard("di"), []);
    assert.deepEqual(listen(repeat(2, groups)).heard("di"), [
      { stereo: true, artificialHead: false, compressed: true, dynamicPty: false },
    ]);
  });
});

describe("RDS clock time", () => {
  const times = (groups) => listen(groups).heard("ct");

  it("is local, with its offset", () => {
    const groups = [
      clock("2020-08-20T03:46Z", -14),
      clock("2024-02-28T23:59Z", 11),
      clock("2100-01-01T00:00Z"),
    ];
    assert.deepEqual(times(groups), [
      "2020-08-19T20:46:00-07:00",
      "2024-02-29T05:29:00+05:30",
      "2100-01-01T00:00:00+00:00",
    ]);
  });

  it("is dropped if impossible", () => {
    const good = clock("2024-05-01T16:00Z");
    const bad = [
      good.with(3, 8 << 12),
      good.with(3, 60 << 6),
      good.with(3, 30),
      group("4A", 0, 0, 0),
    ];
    assert.deepEqual(times([...bad, good.with(4, 3)]), []);
  });

  it("counts when corrected only if it follows the minute before", () => {
    const minutes = ["12:00", "12:01", "17:02"].map((time) => clock(`2024-05-01T${time}Z`));
    assert.deepEqual(times(withErrors(0x04, minutes)), ["2024-05-01T12:01:00+00:00"]);
  });
});

describe("RDS alternative frequencies", () => {
  const lists = (groups, options) => listen(groups, options).heard("af");
  const methodA = (...kHz) => [
    224 + kHz.length,
    ...kHz.map(afCode),
    ...(kHz.length % 2 ? [] : [205]),
  ];
  const methodB = (...kHz) => [224 + kHz.length, ...kHz.map(afCode)];

  it("reads method A, once", () => {
    assert.deepEqual(lists(frequencies(methodA(87600, 107900, 99000, 93100), 400)), [
      { frequencies: [87600, 107900, 99000, 93100] },
    ]);
    assert.deepEqual(lists(frequencies([224, 205], 3)), [{ frequencies: [] }]);
  });

  it("reads long and medium wave", () => {
    const groups = frequencies([227, afCode(90000), 250, 1, 250, 17]);
    assert.deepEqual(lists(groups), [{ frequencies: [90000, 153, 540] }]);
    assert.deepEqual(lists(frequencies([226, afCode(90000), 250, 20]), { rbds: true }), [
      { frequencies: [90000, 570] },
    ]);
  });

  it("reads method B, one list for each transmitter, with regional variants apart", () => {
    const codes = [
      ...methodB(89300, 89300, 99500, 88800, 89300, 102600, 89300),
      ...methodB(99500, 89300, 99500),
    ];
    assert.deepEqual(lists(frequencies(codes, 5)), [
      { transmitter: 89300, frequencies: [99500, 88800], regional: [102600] },
      { transmitter: 99500, frequencies: [89300], regional: [] },
    ]);
  });

  it("does not join two lists across a loss", () => {
    const groups = frequencies([...methodA(88000, 89000, 90000), ...methodA(91000, 92000, 93000)]);
    assert.deepEqual(lists([groups[0], LOST, LOST, groups[3]]), []);
  });

  it("needs a list with a corrected block twice", () => {
    const codes = methodA(88000, 89000, 90000);
    assert.equal(lists(withErrors(0x04, frequencies(codes))).length, 0);
    assert.equal(lists(withErrors(0x04, frequencies(codes, 2))).length, 1);
  });

  it("notices a new list within 500 groups 0", () => {
    const groups = [
      ...frequencies(methodA(88000, 89000, 90000), 10),
      ...frequencies(methodA(88000, 95000), 250),
    ];
    assert.deepEqual(lists(groups).at(-1), { frequencies: [88000, 95000] });
  });
});

describe("RT+", () => {
  const announce = group("3A", 22, 0, 0x4bd7);
  const tags = ([type1, start1, length1], [type2, start2, length2], running = 8) =>
    group(
      "11A",
      running | (type1 >> 3),
      ((type1 & 7) << 13) | (start1 << 7) | ((length1 - 1) << 1) | (type2 >> 5),
      ((type2 & 31) << 11) | (start2 << 5) | (length2 - 1),
    );
  const song = text("Bj\x97rk - J\x86ga\r");
  const songTags = tags([4, 0, 6], [1, 8, 4]);
  const expected = { running: true, artist: "Björk", title: "Jóga" };

  it("counts characters, not bytes, and trims a length that is one too long", () => {
    assert.deepEqual(listen([announce, ...song, songTags, songTags]).heard("rtplus"), [expected]);
  });

  it("is read only from the group that 3A names", () => {
    assert.deepEqual(listen([...song, songTags]).heard("rtplus"), []);
    assert.deepEqual(listen([group("3A", 24, 0, 0x4bd7), ...song, songTags]).heard("rtplus"), []);
  });

  it("does not cut the old text with the next one's tags", () => {
    const next = tags([4, 0, 3], [1, 6, 3]);
    const groups = [announce, ...song, songTags, next, next, ...text("Yes - Owl\r"), next];
    assert.deepEqual(listen(groups).heard("rtplus"), [
      expected,
      { running: true, artist: "Yes", title: "Owl" },
    ]);
  });

  it("gathers further tags for the same text", () => {
    const more = tags([59, 0, 2], [55, 8, 1]);
    const groups = [announce, ...repeat(4, [...song, songTags, more])];
    assert.deepEqual(listen(groups).heard("rtplus"), [
      expected,
      { ...expected, place: "Bj", 55: "J" },
    ]);
  });
});

describe("RBDS call signs", () => {
  const events = (pi, rbds = true) => listen(from(pi, name("        ")), { rbds });
  const call = (pi) => events(pi).heard("callsign")[0];

  for (const [what, cases] of Object.entries({
    "four letters": {
      0x4569: "KUFX",
      0x54a7: "KZZZ",
      0x54a8: "WAAA",
      0x7dc9: "WPOZ",
      0x994f: "WZZZ",
    },
    "three letters": { 0x9950: "KEX", 0x996b: "KYW", 0x9999: "WBT", 0x99b9: "WRC" },
    "rewritten codes": { 0xa145: "KACR", 0xaf1c: "KEOE", 0xafa1: "KAAA" },
    Canada: { 0xc456: "CHFM", 0xc95c: "CJAY", 0xc101: "CFA" },
  })) {
    it(`decodes ${what}`, () => {
      for (const [pi, sign] of Object.entries(cases)) assert.equal(call(Number(pi)), sign);
    });
  }

  it("withholds what is ambiguous or unassigned", () => {
    for (const pi of [
      0x1eba, 0x0123, 0x9961, 0x99ba, 0xa012, 0xac45, 0xc100, 0xc200, 0xcfff, 0xb201, 0xf123,
    ]) {
      assert.equal(call(pi), undefined, pi.toString(16));
    }
  });

  it("names networks", () => {
    const networks = [0xb001, 0xb203, 0xb00e, 0xb00f].flatMap((pi) => events(pi).heard("network"));
    assert.deepEqual(networks, ["NPR-1", "CBC", "NPR-6"]);
  });

  it("is for North America only", () => {
    assert.deepEqual(events(0x4569, false).heard("callsign"), []);
  });
});
