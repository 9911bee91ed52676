// Holds the model against the guide's own text and examples.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sameMessage } from "../../../build/host/sim/air/same.js";
import { PARTS } from "../../../build/host/sim/chip/parts.js";
import { Properties } from "../../../build/host/sim/chip/properties/store.js";
import { Bench, bytes, hex } from "./bench.js";

const folder = join(process.env.SI47XX_CORPUS ?? "../shared", "an332");
const present = existsSync(folder);
const read = (name) => readFileSync(join(folder, name), "utf8");

const station = (band, frequency, rssi) => ({
  name: "Example",
  band,
  frequency,
  rssi,
  stereo: true,
});

/**
 * For each table: the chip; `before`, which sets the scene for the nth exchange; `broken`, the rules
 * that the example itself breaks; and `own`, the reply bytes (by opcode) that are the example's own
 * measurements, reserved bytes or patch ID.
 */
const TABLES = {
  "table-42-patch": { chip: { part: "si4713-a20" }, broken: [], own: {} },
  "table-51-fm-transmitter": {
    chip: { part: "si4713-a20", referenceClock: 13e6, stations: [station("fm", 101_100, 50)] },
    // Power comes before frequency.
    broken: ["transmitter"],
    // The last reply counts a tenth RadioText group that the table does not load.
    own: { 0x10: [4, 5], 0x33: [6], 0x34: [2, 3], 0x35: [1, 2, 3] },
    before(bench, write) {
      if (write === "12 00 23 00 00 07") bench.chip.setAudioInput(-55);
      if (write === "32 00 27 7E 00") bench.set(0x2300, 0);
    },
  },
  "table-52-fm-receiver": {
    // Its GET_REV is a B20's, but it uses properties that came with the D50.
    chip: {
      part: "si4731-d50",
      referenceClock: 13e6,
      stations: [station("fm", 102_300, 45), station("fm", 103_500, 34)],
    },
    // The sample rate comes before any tune.
    broken: ["digital-audio"],
    // RDSINT shows in one reply after INTACK; the FIFO's fill depends on the host's pace.
    own: { 0x10: [2, 4, 5, 6, 8], 0x22: [5], 0x23: [1, 3, 5], 0x24: [0, 1, 2, 3] },
    before(bench, write, table) {
      if (write === "20 00 27 F6 00") bench.set(0x1200, 0);
      if (write !== "12 00 15 02 EF 01") return;
      const replies = table
        .filter((each) => each.write === "24 01")
        .map((each) => bytes(each.read));
      const groups = replies.map((list) =>
        [4, 6, 8, 10].map((at) => (list[at] << 8) | list[at + 1]),
      );
      bench.air.update(bench.air.stationAt(103_500), { rds: () => groups.shift() });
    },
  },
  "table-53-am-receiver": {
    chip: { part: "si4731-b20", referenceClock: 13e6, stations: [station("am", 1000, 42)] },
    broken: ["digital-audio"],
    // The seek goes right round the band here, which sets BLTF.
    own: { 0x10: [4, 5], 0x42: [1, 6, 7], 0x43: [1] },
    before: (bench, write) => write === "40 00 03 E8 00 00" && bench.set(0x3200, 0),
  },
  "table-54-wb-receiver": {
    // Its GET_REV is an Si4737's, but it uses SAME.
    chip: {
      part: "si4707",
      referenceClock: 32_768,
      falseToneInterval: Infinity,
      stations: [station("wb", 162_400, 34)],
    },
    broken: [],
    own: { 0x10: [1, 2, 3, 4, 5, 6, 7], 0x52: [5], 0x54: [3] },
    before(bench, write) {
      if (write !== "55 01") return;
      const message = sameMessage("ZCZC-WXR-VOW-002016+0100-0010000-PXYZ/NWS-", {
        tone: 0,
        voice: 0,
      });
      for (const burst of message.bursts) burst.confidence.fill(3);
      bench.air.broadcastSame([message]);
    },
  },
};

/** Where the guide's example and its definition of the command disagree. */
const CORRECTED = {
  "41 0C": "41 0C 00 00 00 00",
  "80 0F 00 FE FF 2D 57 58 52 2D 56 4F 57": "80 0F 00 FE FF FF 2D 57 58 52 2D 56 4F 57",
};

describe(`chip against the guide${present ? "" : " (skipped: no SI47XX_CORPUS)"}`, () => {
  before(function () {
    if (!present) this.skip();
  });

  for (const [name, { chip, before: setScene, broken, own }] of Object.entries(TABLES)) {
    it(`replays ${name}`, () => {
      const table = JSON.parse(read("examples.json"))[name];
      const bench = new Bench(chip);
      for (const { write, read: printed } of table) {
        // The tables show two ways to power up, one after the other.
        if (write.startsWith("01") && bench.chip.state.power !== "down") bench.reset();
        bench.wait(write === "14" ? 30_000 : /^(2[01]|3[012]|4[01]|50)/.test(write) ? 100 : 0);
        setScene?.(bench, write, table);
        const expected = bytes(CORRECTED[printed] ?? printed);
        const reply = bench.send(CORRECTED[write] ?? write, expected.length - 1);
        for (const index of own[bytes(write)[0]] ?? []) {
          if (index < expected.length) reply[index] = expected[index];
        }
        assert.equal(hex(reply), hex(expected), write);
      }
      bench.broke(...broken);
    });
  }

  it("has the guide's 148 properties, with their names and defaults", () => {
    const sections = read("guide.txt")
      .split(/^5\.\d\.2\. .*$/m)
      .slice(1);
    let count = 0;
    for (const [index, component] of ["tx", "fm", "am", "wb"].entries()) {
      const ours = PARTS.filter((part) => part.versions[component])
        .flatMap((part) => [...new Properties(part, component).definitions.values()])
        .filter(([id]) => id !== 0xff00);
      // A table can split a property's entry over two lines.
      const entries = [
        ...sections[index].matchAll(/^Property (0x\w+)\. (\w+) (.*(?:\nTable .*)?)/gm),
      ];
      assert.equal(new Set(ours.map(([id]) => id)).size, entries.length);
      for (const [, id, name, text] of entries) {
        const matching = ours.filter((definition) => definition[0] === Number(id));
        assert.equal(matching[0][1], name);
        const [, first, rest] = /Default:? (0x\w+|\d+)(.*)/.exec(text);
        const allowed = [first, ...(rest.match(/0x\w{4}/g) ?? [])].map(Number);
        const defaults = matching.map((definition) => definition[2]);
        assert.ok(defaults.includes(Number(first)), name);
        assert.deepEqual(
          defaults.filter((value) => !allowed.includes(value)),
          [],
          name,
        );
        count++;
      }
    }
    assert.equal(count, 148);
  });
});
