// What the transmitter sends, as others read it: our own receiver, and v4l-utils' rds-ctl.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { HIGH_CHARACTERS } from "../../build/board/src/rds/charset.inline.js";
import { describeOnBoth } from "../support/rig.js";
import { closeAll, nextGroups, startStation } from "./support.js";

const ASCII = Array.from({ length: 94 }, (_, at) => String.fromCharCode(33 + at));
const CHARACTERS = [...ASCII.filter((one) => !"^`~".includes(one)), ...HIGH_CHARACTERS.trim()];

/** Receivers trim what they show, so no text here starts or ends with a space. */
const text = (maxLength) =>
  fc
    .array(fc.oneof({ arbitrary: fc.constantFrom(...CHARACTERS), weight: 6 }, fc.constant(" ")), {
      minLength: 1,
      maxLength,
      size: "max",
    })
    .map((characters) => characters.join("").trim())
    .filter(Boolean);

const broadcast = fc.record({
  pi: fc.integer({ min: 1, max: 0xffff }),
  pty: fc.nat(31),
  ps: fc.uniqueArray(text(8), { minLength: 1, maxLength: 3 }),
  rt: text(64),
  item: fc
    .integer({ min: 1, max: 60 })
    .chain((length) => fc.record({ artist: text(length), title: text(61 - length) })),
  // 2005 to 2089
  minute: fc.integer({ min: 18_500_000, max: 63_000_000 }),
  utcOffset: fc.integer({ min: -24, max: 28 }).map((halfHours) => halfHours * 30),
});

function localTime(minute, offset) {
  const clock = (minutes) => new Date(minutes * 60_000).toISOString();
  const zone = (offset < 0 ? "-" : "+") + clock(Math.abs(offset)).slice(11, 16);
  return clock(minute + offset).slice(0, 19) + zone;
}

describeOnBoth("From an Si4713 to an Si4735", (espruino) => {
  afterEach(closeAll);

  it("names, texts, tags and times arrive as they were sent", async function () {
    this.timeout(120_000);
    // Minutes of redrawn screens would take most of the time.
    const bare = { espruino, display: false, knob: false };
    const station = await startStation(bare);
    const receiver = await startStation({ ...bare, world: station.world, part: "si4735" });
    station.transmit({ frequency: 90.1 });
    receiver.eval("radio.tune(90.1)");
    const hears = (event, expected, view = (value) => value) => {
      const heard = () => receiver.values(event).map(view);
      for (let waited = 0; waited < 130 && !heard().includes(expected); waited++)
        receiver.run(1000);
      assert.ok(heard().includes(expected), `${event} ${expected}: heard ${heard().join(" | ")}`);
    };

    const property = fc.property(broadcast, ({ item, minute, ...fields }) => {
      station.transmit(fields);
      station.eval(`setTime(${minute * 60 - 8})`);
      receiver.events.length = 0;
      for (const name of fields.ps) hears("ps", name.padEnd(8));
      hears("rt", fields.rt);
      // The receiver may wait for a second time that agrees with the first.
      hears("ct", localTime(minute + 1, fields.utcOffset));
      const { pi, pty } = receiver.eval("radio.driver.rds.values");
      assert.deepEqual([pi, pty.code], [fields.pi, fields.pty]);

      station.transmit(item);
      hears("rt", `${item.artist} - ${item.title}`);
      hears("rtplus", JSON.stringify([item.artist, item.title]), (tags) =>
        JSON.stringify([tags.artist, tags.title]),
      );
    });
    fc.assert(property, { seed: 4713, numRuns: espruino ? 3 : 12, endOnFailure: true });
  });
});

const hasRdsCtl = !spawnSync("rds-ctl", ["--help"]).error;

(hasRdsCtl ? describe : describe.skip)(
  `rds-ctl${hasRdsCtl ? "" : " (install v4l-utils to run this)"}`,
  () => {
    afterEach(closeAll);

    it("reads the same PI, name, text and time", async () => {
      const rig = await startStation();
      rig.transmit({
        frequency: 90.1,
        pi: 0xc201,
        ps: "WORKSHOP",
        rt: "Live from the bench",
        utcOffset: -360,
      });
      rig.eval(`setTime(${Date.parse("2007-02-18T12:52:50-06:00") / 1000})`);
      const blocks = nextGroups(rig, 75_000).flatMap((group) =>
        group.flatMap((word, block) => [word & 0xff, word >> 8, block]),
      );
      const folder = mkdtempSync(join(tmpdir(), "si47xx-"));
      try {
        const file = join(folder, "groups.rds");
        writeFileSync(file, Buffer.from(blocks));
        const options = { encoding: "latin1", timeout: 20_000, env: { ...process.env, TZ: "UTC" } };
        const { stdout } = spawnSync("rds-ctl", ["--file", file], options);
        assert.match(stdout, /^PI: c201$/im);
        assert.match(stdout, /^PS: WORKSHOP$/m);
        assert.match(stdout, /^RT: Live from the bench$/m);
        assert.match(stdout, /^Time: Sun Feb 18 12:54:00 2007$/m);
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
  },
);
