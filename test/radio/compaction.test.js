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
