import assert from "node:assert/strict";
import { describeOnBoth } from "../support/rig.js";
import { useBareBoards } from "./bench.js";

const S = 'require("Storage")';

describeOnBoth("the board's Storage", (espruino) => {
  const start = useBareBoards(espruino);

  it("keeps every byte through a restart", async () => {
    const rig = await start();
    rig.eval(
      `var all = new Uint8Array(256).map(function (_, i) { return i }); ${S}.write("all", all); ${S}.writeJSON("json", { a: 1 })`,
    );
    assert.deepEqual([...rig.storage.files.get("all")], [...Array(256).keys()]);
    rig.restart();
    assert.deepEqual(rig.eval(`E.toUint8Array(${S}.read("all", 126, 4))`), [126, 127, 128, 129]);
    assert.deepEqual(rig.eval(`[${S}.readJSON("json"), ${S}.list(), ${S}.list(/^j/)]`), [
      { a: 1 },
      ["all", "json"],
      ["json"],
    ]);
    assert.equal(rig.eval(`${S}.erase("all"); ${S}.read("all")`), undefined);
  });

  it("writes a file in parts, each only once", async () => {
    const rig = await start();
    assert.equal(
      rig.eval(`${S}.write("f", "ab", 0, 4); ${S}.write("f", "cd", 2); ${S}.read("f")`),
      "abcd",
    );
    assert.throws(() => rig.eval(`${S}.write("f", "x", 1)`), /already written/);
    assert.throws(() => rig.eval(`${S}.write("f", "xyz", 3)`), /Too much data/);
  });

  it("appends until it is full, and then compacts", async () => {
    const rig = await start({ board: "pixl", files: { big: "x".repeat(36 * 1024 - 32 - 400) } });
    const save = (text) => rig.eval(`${S}.write("s", "${text.repeat(100)}"); ${S}.getFree()`);
    assert.deepEqual(["a", "a", "b", "c"].map(save), [268, 268, 136, 4]);
    assert.equal(rig.storage.compactions, 0);
    assert.deepEqual([save("d"), rig.storage.compactions], [268, 1]);
    assert.throws(() => save("long"), /Unable to find or create file/);
    assert.throws(() => rig.storage.install("more", "x".repeat(1000)), /does not fit/);
  });

  it("refuses new files while the fault storage-full lasts", async () => {
    const rig = await start();
    const end = rig.inject("storage-full");
    assert.throws(() => rig.eval(`${S}.write("s", "a")`), /Unable to find or create file/);
    rig.run(end - rig.now);
    assert.equal(rig.eval(`${S}.write("s", "a")`), true);
  });

  it("leaves the old file, none, or part of the new one when power fails", async () => {
    const left = [];
    for (const bytes of [0, 1, 32, 33, 35]) {
      const rig = await start({ files: { s: "old" } });
      rig.cutPowerAfter(bytes);
      assert.throws(
        () => rig.eval(`try { ${S}.write("s", "new") } catch (e) {} ${S}.write("after", "x")`),
        /restarted/,
      );
      rig.run(1000);
      left.push(
        rig
          .eval(`${S}.list().map(function (name) { return E.toUint8Array(${S}.read(name)) })`)
          .flat(),
      );
      rig.assertClean();
    }
    assert.deepEqual(left, [[111, 108, 100], [], [], [255, 255, 255], [110, 101, 255]]);
  });

  it("can lose the program when power fails during a compaction", async () => {
    const rig = await start({ files: { ".bootcde": "1", s: "a" } });
    rig.inject({ kind: "power-cut", at: 100 });
    assert.throws(() => rig.eval(`${S}.erase("s"); ${S}.compact()`), /restarted/);
    assert.equal(rig.storage.files.size, 0);
  });
});
