/** The Espruino WiFi has one page of Storage, so a compaction needs all its files in one piece of RAM. */
import assert from "node:assert/strict";
import { useBareBoards } from "../board/bench.js";
import { WEAR_STORAGE } from "../stack/operations.js";
import { benches } from "../panel/bench.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";

const IN_USE_MS = 12_000;

describeInNodeAndOnBoards("A compaction", ["wifi"], (board) => {
  const startBare = useBareBoards(board.espruino);
  const start = benches(board.espruino);

  it("finds no room in a scattered heap, until E.defrag()", async () => {
    const rig = await startBare({ ...board, files: { program: "x".repeat(43_000) } });
    // One small variable is left in each tenth of the heap.
    rig.eval(`var kept = [], gaps = [];
      while (kept.length < 10) { gaps.push(new Uint8Array(9000)); kept.push("x".repeat(400)) }
      gaps = undefined`);
    rig.run(IN_USE_MS);
    rig.eval(WEAR_STORAGE);
    const save = 'require("Storage").write("s", "x".repeat(100))';
    assert.throws(() => rig.eval(save), /Unable to find or create file/);
    assert.deepEqual([rig.eval(`E.defrag(); ${save}`), rig.storage.compactions], [true, 1]);
  });

  it("of the radio's own finds room in such a heap, and does not stop it for long", async () => {
    const { rig } = await start(board);
    // What is kept lies all through the half of the heap that is free.
    rig.eval(`var kept = [], gaps = [];
      while (kept.length < 7) { gaps.push("".padEnd(5800, "".padEnd(200))); kept.push("x".repeat(100)) }
      gaps = undefined`);
    rig.run(IN_USE_MS);
    rig.eval(WEAR_STORAGE);
    rig.eval('require("Storage").compact()');
    assert.equal(rig.storage.compactions, 0);
    const save = () => assert.equal(rig.eval('radio.savePreset("Jazz")', 60_000), 1);
    const cost = rig.meter ? rig.meter.measure(save) : save();
    assert.equal(rig.storage.compactions, 1);
    // Putting all of the heap in order takes over 10 s.
    if (cost) assert.ok(cost.longestTurnMs < 1500, `${cost.longestTurnMs} ms`);
  });

  it("lets a radio in use go on saving its settings and presets", async () => {
    const { rig } = await start(board);
    for (const [index, kHz] of [88_100, 89_700, 810, 101_100].entries()) {
      rig.eval(`radio.tune(${kHz})`);
      rig.run(IN_USE_MS);
      rig.eval(WEAR_STORAGE);
      if (index % 2) rig.eval(`radio.savePreset("${kHz}")`);
      rig.eval(`radio.volume(${20 + index})`);
      rig.run(IN_USE_MS + 3000);
      assert.deepEqual([rig.values("unsaved"), rig.storage.compactions], [[], index + 1]);
    }
    rig.restart();
    rig.until("ready");
    const { frequency, volume } = rig.eval("radio.status()");
    assert.deepEqual([frequency, volume, rig.eval("radio.presets().length")], [101_100, 23, 2]);
  });
});
