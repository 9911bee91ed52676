// The built modules, required alone as for another tuner, give what the source gives in Node.

import assert from "node:assert/strict";
import { describeOnBoth, startRig } from "../support/rig.js";
import {
  clock,
  frequencies,
  from,
  group,
  listen,
  name,
  PI,
  repeat,
  segments,
  text,
} from "./groups.js";

const bytes = (words) => Buffer.from(words).toString("latin1");
const ucs2 = (words) => Buffer.from(words, "utf16le").swap16().toString("latin1");
const everyByte = String.fromCharCode(...Array(256).keys()).replace("\r", " ");

const GROUPS = [
  ...name("\x1b[2J\r\x00\x7f\xff", 0x4f8),
  ...[0, 64, 128, 192].flatMap((at) => text(everyByte.substr(at, 64))),
  ...repeat(5, segments("2B", "Short, voil\x81")),
  ...frequencies([227, 25, 250, 1, 250, 17, 227, 18, 18, 120]),
  ...["1970-01-02T00:00Z", "2024-02-29T23:59Z", "2200-03-01T00:00Z"].map((time) => clock(time, -3)),
  group("3A", 22, 0, 0x4bd7),
  ...text("Bj\x97rk - J\x86ga\r"),
  group("11A", 8, 0x800a, 0x0903),
  group("1A", 0, 0xe0, 0),
  ...segments("10A", "Fu\x8dball "),
  ...[0, 1, 2, 3, 4, 5, 13].map((variant) => group("14A", variant, 0x8142, 0xf201)),
  ...segments("15A", "a\x1bb\xc2\x9bc\xe2\x82d\xc0\x9be\x9bf\xed\xa0\x80g\r"),
  ...segments("15A", bytes("Радио 📻 à\r")),
  group("3A", 24, 0, 0x6552),
  // The first segment ends with a zero byte, which is half of the terminator.
  ...segments("12A", ucs2("xĀ več\r")),
  ...from(0xc95c, [
    group("3A", 24, 1, 0x6552),
    group("3A", 24, 1, 0x6552),
    ...segments("12A", bytes("ä".repeat(64))),
  ]),
];

describeOnBoth("The RDS modules alone", (espruino) => {
  async function play(addOns, groups) {
    const rig = await startRig({ espruino, board: "esp32", load: ["Si47xxRDS", ...addOns] });
    const required = addOns.map((addOn) => `require("${addOn}")`);
    rig.eval(`var heard = []; var rds = require("Si47xxRDS").create(
      function (event, value) { heard.push([event, value]); }, {rbds: true}, [${required}]); 0`);
    for (let i = 0; i < groups.length; i += 20) {
      rig.eval(
        `${JSON.stringify(groups.slice(i, i + 20))}.forEach(function (g) { rds.group.apply(rds, g); })`,
      );
    }
    const heard = rig.eval("heard");
    rig.close();
    rig.assertClean();
    return heard;
  }

  it("decode everything with both add-ons", async () => {
    const { events } = listen(GROUPS, { rbds: true });
    assert.equal(new Set(events.map(([event]) => event)).size, 17);
    assert.deepEqual(await play(["Si47xxRDSData", "Si47xxRDSExtra"], GROUPS), events);
  });

  it("give PI, name and text with none", async () => {
    assert.deepEqual(
      await play([], [...name("ALONE   "), ...text("Hello\r"), clock("2024-05-01T12:00Z")]),
      [
        ["pi", PI],
        ["ps", "ALONE   "],
        ["rt", "Hello"],
      ],
    );
  });
});
