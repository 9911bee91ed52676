/** The driver's errors are made without `new Error`, and must pass for errors all the same. */
import assert from "node:assert/strict";
import { benches } from "../panel/bench.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";

describeInNodeAndOnBoards("A refusal", ["pico", "pixl"], (board) => {
  const start = benches(board.espruino);

  it("is an Error, and reads as one", async () => {
    const { rig } = await start(board);
    assert.deepEqual(
      rig.eval('radio.volume(99).catch(function (e) { return ["" + e, e instanceof Error]; })'),
      ["Error: volume must be 0 to 63 in steps of 1, not 99", true],
    );
  });
});
