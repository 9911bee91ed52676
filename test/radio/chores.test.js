/** The driver goes before the radio's chores, but must not shut them out. */
import assert from "node:assert/strict";
import { benches } from "../panel/bench.js";
import { describeInNodeAndOnBoards, describeOnBoards } from "../support/rig.js";

describeInNodeAndOnBoards("The radio's chores", ["pico"], (board) => {
  const start = benches(board.espruino);

  it("are done while a program keeps the driver busy", async () => {
    const { rig } = await start(board);
    rig.eval(
      "var busy = true; (function again() { if (busy) radio.driver.signal().then(again); })(); 0",
    );
    const began = rig.now;
    assert.equal(rig.eval('radio.savePreset("Jazz")', 2000), 1);
    assert.ok(rig.now - began < 1500);
  });

  it("list the presets as they are at each moment, and as the caller's own", async () => {
    const { rig } = await start(board);
    const names = "radio.presets().map(function (each) { return each.name; })";
    rig.eval('radio.presets([{ frequency: 88.1, name: "A" }, { frequency: 89.7, name: "B" }])');
    rig.run(500);
    rig.eval('radio.presets()[0].name = "changed"');
    assert.deepEqual(rig.eval(names), ["A", "B"]);
    assert.deepEqual(rig.eval(`radio.deletePreset(1); ${names}`), ["B"]);
    rig.run(500);
    assert.deepEqual(rig.eval(names), ["B"]);
  });
});

describeOnBoards("The radio's chores", ["pico"], (board) => {
  const start = benches(board.espruino);

  it("go on when a program has left little memory", async () => {
    const { rig } = await start(board);
    rig.eval("radio.tune(98.3)");
    rig.eval(
      "var hog = []; while (process.memory().free > 480) hog.push(new Uint8Array(400)); 0",
      20_000,
    );
    for (let count = 0; count < 8; count++)
      assert.equal(rig.eval(`radio.savePreset("${count}")`, 3000), 1);
  });
});
