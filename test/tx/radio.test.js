import assert from "node:assert/strict";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { describeOnBoth } from "../support/rig.js";
import { carrier, closeAll, nextGroups, onAir, startStation } from "./support.js";

function powerCut(rig) {
  rig.restart();
  rig.until("ready");
}

describeOnBoth("The radio as a transmitter", (espruino) => {
  afterEach(closeAll);
  const start = (options) => startStation({ espruino, ...options });

  it("stays silent until its owner gives a frequency", async () => {
    const rig = await start();
    rig.eval('radio.band("tx")');
    assert.equal(rig.eval("radio.step(3)"), 88100);
    rig.transmit({ ps: "READY", power: 100 });
    assert.throws(() => rig.transmit({ onAir: true }), { code: "RANGE" });
    assert.throws(() => rig.transmit({ frequency: 90, rt: 5 }), { code: "RANGE" });
    rig.run(15_000);
    powerCut(rig);
    assert.deepEqual(
      rig.writes.filter((write) => /^3[01] /.test(write)),
      [],
    );
    rig.transmit({ frequency: "88,3 MHz" });
    assert.deepEqual([carrier(rig), onAir(rig).ps], [[88300, 100], "READY   "]);
  });

  it("moves only the dial until it is confirmed", async () => {
    const rig = await start();
    rig.eval("radio.tune(88.3)");
    rig.eval("radio.step(1)");
    const status = rig.eval("radio.status()");
    assert.deepEqual([status.frequency, status.carrier, carrier(rig)], [88500, 88300, [88300, 88]]);
    assert.throws(() => rig.eval("radio.volume(3)"), { code: "UNSUPPORTED" });
    rig.eval("radio.mute()");
    assert.ok(rig.chip.state.muted);
  });

  it("resumes after a power cut with its text, and stays off once taken off", async () => {
    const rig = await start({ transmit: { ps: "Café €" } });
    rig.transmit({ frequency: 90.1, power: 95, rt: 'Größe "5" \\ $' });
    const before = onAir(rig);
    assert.deepEqual(before, { ps: "Caf\x82 \xa9  ", rt: 'Gr\x97\x8de "5" \\ \xab', flag: 0 });
    rig.transmit({ title: "Passing" });
    powerCut(rig);
    assert.deepEqual([carrier(rig), onAir(rig)], [[90100, 95], before]);
    const { ps, rt } = rig.eval("radio.status()");
    assert.deepEqual([ps, rt], ["Café €", 'Größe "5" \\ $']);

    rig.transmit({ onAir: false });
    assert.equal(carrier(rig), null);
    powerCut(rig);
    assert.equal(carrier(rig), null);
    rig.transmit({ onAir: true });
    assert.deepEqual(carrier(rig), [90100, 95]);
  });

  it("stores the last of two changes that are asked for at once", async () => {
    const rig = await start({ transmit: { ps: "Café €" } });
    rig.transmit({ frequency: 90.1 });
    rig.eval("radio.transmit({ power: 100 }); radio.transmit({ onAir: false })");
    powerCut(rig);
    assert.equal(carrier(rig), null);
  });

  it("follows radio.json, but not back onto the air", async () => {
    const rig = await start({ transmit: { frequency: 88.3, ps: "OLD", callsign: "KUFX" } });
    assert.deepEqual([carrier(rig), nextGroups(rig)[0][0]], [[88300, 88], 0x4569]);
    rig.transmit({ onAir: false });
    const files = Object.fromEntries(
      [...rig.storage.files].filter(([name]) => name.startsWith("si47xx")),
    );
    const reflashed = await start({ files, transmit: { frequency: 89.1, ps: "NEW" } });
    assert.equal(carrier(reflashed), null);
    reflashed.transmit({ onAir: true });
    assert.deepEqual([carrier(reflashed), onAir(reflashed).ps], [[89100, 88], "NEW     "]);
  });

  it("spares the flash what is playing, and slows a source that changes the name", async () => {
    const rig = await start();
    rig.transmit({ frequency: 90.1 });
    rig.run(15_000);
    const writesFor = (fields) => {
      const before = rig.storage.writes;
      for (let song = 0; song < 30; song++) {
        rig.transmit(fields(song));
        rig.run(4000);
      }
      return rig.storage.writes - before;
    };
    assert.equal(
      writesFor((song) => ({ artist: "Band", title: `Song ${song}` })),
      0,
    );
    const writes = writesFor((song) => ({ frequency: 90.1, ps: `No ${song}` }));
    assert.ok(writes > 0 && writes <= 6, `${writes} writes`);
  });

  it("sends the time only once the clock is set, as in the guide's example", async () => {
    const rig = await start();
    const clocks = (ms) => nextGroups(rig, ms).filter(([, b]) => b >> 11 === 8);
    rig.transmit({ frequency: 90.1, ps: "CLOCK" });
    assert.deepEqual(clocks(65_000), []);
    rig.eval(`E.setTimeZone(-6); setTime(${Date.parse("2007-02-18T12:52:30-06:00") / 1000})`);
    assert.deepEqual(clocks(29_900), []);
    assert.deepEqual(clocks(400), [[0x40a7, 0x4001, 0xa70b, 0x2d6c]]);
    assert.ok(rig.writes.includes("35 84 40 01 A7 0B 2D 6C"));
    assert.equal(clocks(120_000).length, 2);
  });

  it("sends tags and time on a small board, and says what it left out", async () => {
    const rig = await start({ board: "pixl" });
    rig.run(1000);
    rig.eval("setTime(1.7e9)");
    rig.transmit({ frequency: 90.1, artist: "Band", title: "Song", compressor: "aggressive" });
    const types = new Set(nextGroups(rig, 61_000).map(([, b]) => b >> 12));
    assert.deepEqual(
      [...types].sort((a, b) => a - b),
      [0, 2, 3, 4, 11],
    );
    assert.throws(() => rig.transmit({ limiter: false }), { code: "UNSUPPORTED" });
    assert.equal(rig.eval("radio.scan()").length, 5);
    powerCut(rig);
    assert.deepEqual([carrier(rig), rig.chip.state.properties.get(0x2204)], [[90100, 88], 5]);
  });

  for (const [board, part] of [
    ["wifi", "si4721"],
    ["mdbt42q", "si4721"],
  ]) {
    it(`switches an ${part} between receiving and transmitting, on ${board}`, async () => {
      const stations = [{ name: "Music", band: "fm", frequency: 101100, rssi: 50 }];
      const rig = await start({
        board,
        part,
        stations,
        frequency: 101.1,
        display: false,
        knob: false,
      });
      rig.transmit({ ps: "SWITCH", rt: "Both ways" });
      assert.equal(rig.chip.state.station, "Music");
      rig.transmit({ frequency: 90.1 });
      powerCut(rig);
      assert.deepEqual(carrier(rig), [90100, 88]);
      assert.deepEqual(onAir(rig), { ps: "SWITCH  ", rt: "Both ways", flag: 0 });
      assert.equal(typeof rig.eval("radio.levels()").level, "number");

      rig.eval("radio.tune(101.1)");
      assert.deepEqual([rig.chip.state.station, rig.chip.state.volume > 0], ["Music", true]);
      assert.throws(() => rig.eval("radio.levels()"), { code: "UNSUPPORTED" });
      rig.eval('radio.band("tx")');
      assert.equal(carrier(rig), null);
      rig.transmit({ onAir: true });
      assert.deepEqual([carrier(rig), onAir(rig).rt], [[90100, 88], "Both ways"]);

      rig.eval('radio.band("fm")');
      powerCut(rig);
      assert.equal(carrier(rig), null);
    });
  }
});

describe("transmit in radio.json", () => {
  it("is refused where the transmitter would refuse it", () => {
    const refusals = [
      ["si4713", { ps: "abcde ".repeat(13) }, /transmit: ps .* 1 to 12/],
      ["si4713", { callsign: "KZZ" }, /No PI for the call sign/],
      ["si4713", { callsign: "KUFX", pi: 1 }, /not both/],
      ["si4712", { ps: "NAME" }, /si4712 has no RDS/],
      ["si4713", { digital: true }, /RCLK/],
    ];
    for (const [part, transmit, message] of refusals) {
      assert.throws(() => resolveConfig({ part, transmit }), message);
    }
  });
});
