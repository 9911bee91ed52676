import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { describeOnBoth } from "../support/rig.js";
import { benches, onlyInNode, TEXT } from "./bench.js";

const BARE = { tune: 101.1, display: false };
const NEWS = { name: "News", frequency: 810, band: "mw" };
const JAZZ = { name: 'Café "€" \\u00e9', frequency: 88_100, band: "fm" };
const setPresets = (rig, list) => rig.eval(`radio.presets(${JSON.stringify(list)})`);
const fullList = (length) =>
  Array.from({ length }, (_, index) => ({
    name: `${index}`.padEnd(24, "x"),
    frequency: 88_000 + 100 * index,
    band: "fm",
  }));

function restart(rig) {
  rig.restart();
  rig.until("ready");
}

function placeOf(rig) {
  const { frequency, volume } = rig.chip.state;
  return { frequency, volume };
}

describeOnBoth("presets", (espruino) => {
  const start = benches(espruino);
  const itInNode = onlyInNode(espruino);

  it("keep 32 names through a restart, byte for byte", async () => {
    const { rig } = await start({ board: "pixl" });
    const list = [JAZZ, NEWS, ...fullList(30)];
    assert.equal(setPresets(rig, list), 32);
    restart(rig);
    assert.deepEqual(rig.eval("radio.presets()"), list);
    assert.equal(
      rig.eval("btoa(radio.presets()[0].name)"),
      Buffer.from(JAZZ.name).toString("base64"),
    );
    assert.equal(rig.eval("radio.preset(2)").frequency, 810);
    rig.eval("radio.tune(990)");
    assert.throws(() => rig.eval("radio.savePreset()"), { code: "RANGE" });
  });

  it("take a frequency as text, and a name with a tab or line end", async () => {
    const { rig } = await start(BARE);
    setPresets(rig, [{ name: " a\tb\nc ", frequency: "6,05 MHz" }]);
    assert.deepEqual(rig.eval("radio.presets()"), [
      { name: "a b c", frequency: 6050, band: "49m" },
    ]);
  });

  itInNode("stay as they were when a list or a number is wrong", async () => {
    const { rig } = await start(BARE);
    setPresets(rig, [NEWS]);
    const wrong = [
      { frequency: 50_000 },
      { frequency: 101_105 },
      { name: "x" },
      { ...NEWS, name: "é".repeat(13) },
      null,
    ];
    for (const list of [fullList(33), 7, "fm", {}, ...wrong.map((entry) => [JAZZ, entry])]) {
      assert.throws(() => setPresets(rig, list), { code: "RANGE" }, JSON.stringify(list));
    }
    for (const call of [
      "preset(0)",
      "preset(2)",
      "preset()",
      "deletePreset(2)",
      "deletePreset(0)",
    ]) {
      assert.throws(() => rig.eval(`radio.${call}`), { code: "RANGE" }, call);
    }
    assert.deepEqual(rig.eval("radio.presets()"), [NEWS]);
    assert.equal(setPresets(rig, []), 0);
    assert.deepEqual(rig.eval("radio.presets()"), []);
  });

  itInNode("save a station once, under its RDS name unless it is given another", async () => {
    const { rig } = await start(BARE);
    const names = () => rig.eval("radio.presets()").map(({ name }) => name);
    setPresets(rig, [NEWS]);
    rig.run(3000);
    assert.equal(rig.eval("radio.savePreset()"), 2);
    assert.deepEqual(names(), ["News", "SOLDER"]);
    assert.equal(rig.eval('radio.savePreset("Mine")'), 2);
    assert.equal(rig.eval("radio.savePreset()"), 2);
    assert.equal(rig.eval("radio.deletePreset(1)"), 1);
    assert.deepEqual(names(), ["Mine"]);
  });

  itInNode("fill from a scan, keeping what is there, until they are full", async () => {
    const { rig } = await start(BARE);
    const old = [
      JAZZ,
      ...fullList(29).map((each, index) => ({ ...each, frequency: 600 + 10 * index, band: "mw" })),
    ];
    setPresets(rig, old);
    assert.equal(rig.eval("radio.scanPresets()"), 32);
    const list = rig.eval("radio.presets()");
    assert.deepEqual(list.slice(0, 30), old);
    assert.equal(list[30].frequency, 89_700);
    assert.deepEqual(list[31], { name: "QUARTZ", frequency: 92_500, band: "fm" });
  });
});

describeOnBoth("the store", (espruino) => {
  const start = benches(espruino);
  const itInNode = onlyInNode(espruino);

  /** Cuts the power one byte later each time, until `save` gets through. Returns what was found. */
  function cutAtEveryByte(rig, save, look) {
    const found = [];
    for (let bytes = 0, cut = true; cut; bytes++) {
      cut = false;
      rig.storage.interruptAfter(bytes, () => (cut = Boolean(rig.inject("power-cut"))));
      save(() => cut);
      rig.storage.interruptAfter(Infinity, () => {});
      if (!cut) rig.restart();
      rig.until("ready");
      found.push(look(rig));
    }
    return found;
  }

  function assertOldThenNew(found, old, fresh) {
    assert.ok(found.length > 70);
    assert.deepEqual(found, [...Array(found.length - 1).fill(old), fresh]);
  }

  itInNode("leaves the old or the new settings, whichever byte the power fails at", async () => {
    const { rig } = await start({ ...BARE, tune: 990 });
    for (const volume of [10, 11]) {
      rig.eval(`radio.volume(${volume})`);
      rig.run(11_000);
    }
    const save = (isCut) => {
      rig.eval("radio.volume(12),radio.tune(810)");
      rig.world.runUntil(rig.now + 11_000, isCut);
    };
    const found = cutAtEveryByte(rig, save, placeOf);
    assertOldThenNew(found, { frequency: 990, volume: 11 }, { frequency: 810, volume: 12 });
  });

  itInNode("leaves the old or the new presets, whichever byte the power fails at", async () => {
    const { rig } = await start({ ...BARE, tune: 98.3 });
    setPresets(rig, [JAZZ]);
    setPresets(rig, [NEWS]);
    const save = () => {
      rig.begin(`radio.presets(${JSON.stringify([NEWS, JAZZ])})`);
      rig.run(100);
    };
    const found = cutAtEveryByte(rig, save, () => rig.eval("radio.presets()"));
    assertOldThenNew(found, [NEWS], [NEWS, JAZZ]);
  });

  itInNode(
    "writes once for a browse, never for no change, and rations a restless hour",
    async () => {
      const { rig } = await start({ ...BARE, tune: 810 });
      const browse = (steps, ms) => {
        for (let step = 0; step < steps; step++) {
          rig.eval("radio.step(1)");
          rig.run(ms);
        }
      };
      browse(10, 5000);
      assert.equal(rig.storage.writes, 0);
      rig.run(6000);
      restart(rig);
      rig.run(11_000);
      assert.equal(rig.storage.writes, 1);
      browse(60, 60_000);
      assert.ok(rig.storage.writes <= 26, `${rig.storage.writes} writes`);
      rig.run(300_000);
      const place = placeOf(rig);
      restart(rig);
      assert.deepEqual(placeOf(rig), place);
    },
  );

  itInNode("reports a full Storage, and keeps what it had", async () => {
    const bench = await start({ tune: 98.3 });
    const { rig } = bench;
    setPresets(rig, [NEWS]);
    rig.run(11_000);
    rig.inject({ kind: "storage-full", duration: 15_000 });
    assert.throws(() => setPresets(rig, [JAZZ]), { code: "RANGE", message: /Storage is full/ });
    rig.eval("radio.step(1)");
    assert.match(rig.until("unsaved"), /Storage is full/);
    bench.waitFor(TEXT, "Storage is full");
    rig.run(5000);
    restart(rig);
    assert.equal(rig.chip.state.frequency, 98_300);
    assert.deepEqual(rig.eval("radio.presets()"), [NEWS]);
  });

  it("neither reads nor overwrites a newer format", async () => {
    const body = " 2 7 something else";
    const newer = Buffer.from(crc32(body) + body);
    const { rig } = await start({ ...BARE, files: { "si47xx.1": newer, "si47xx.pre.1": newer } });
    assert.equal(rig.chip.state.frequency, 101_100);
    assert.deepEqual(rig.eval("radio.presets()"), []);
    assert.throws(() => setPresets(rig, [NEWS]), { code: "UNSUPPORTED", message: /newer/ });
    assert.match(rig.until("unsaved"), /newer/);
    assert.equal(rig.storage.writes, 0);
  });
});
