/** A compaction can destroy what is stored if the power fails, so none may fall in a storm. */
import assert from "node:assert/strict";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { benches } from "../panel/bench.js";
import { headerWith } from "../same/support.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";
import { MINUTE, SECOND, broadcast, eventsOf } from "./support.js";

const EVENTS = ["SVR", "SVS", "FFW", "TOA", "FLS"];
const quick = (event, index) =>
  sameMessage(headerWith({ event, issued: `${1232000 + index}`, purge: "0015" }), {
    tone: 0,
    voice: 0,
    pause: SECOND,
  });

/** Leaves so many bytes free, and the rest as a deleted file. */
function wear(rig, left) {
  rig.eval(`require("Storage").write("worn", "x", 0, ${rig.storage.freeBytes - left - 32})`);
  rig.eval('require("Storage").erase("worn")');
}

describeInNodeAndOnBoards("Storage in a storm", ["pixl", "pico"], (board) => {
  const start = benches(board.espruino);

  it("is not compacted by 30 alerts, keeps the warnings, and saves the rest afterwards", async () => {
    const { rig } = await start({ ...board, part: "si4707" });
    // As little as a quiet radio leaves.
    wear(rig, 5020);
    const storm = Array.from({ length: 29 }, (_, index) => quick(EVENTS[index % 5], index));
    broadcast(rig, ...storm, quick("TOR", 29));
    assert.equal(rig.eval('radio.savePreset("Home")'), 1);
    const stored = [...rig.storage.files].filter(([name]) => name.startsWith("si47xx.due"));
    assert.ok(stored.some(([, bytes]) => Buffer.from(bytes).includes("Tornado Warning")));
    rig.eval("radio.silence()");
    while (rig.eval("radio.alerts().length")) {
      assert.equal(rig.storage.compactions, 0);
      rig.run(20 * SECOND);
    }
    rig.run(2 * MINUTE);
    assert.deepEqual([rig.storage.compactions, rig.values("unsaved")], [1, []]);
    rig.restart();
    rig.until("ready");
    assert.deepEqual(
      [eventsOf(rig.eval("radio.history()"))[0], rig.eval("radio.presets().length")],
      ["TOR", 1],
    );
  });

  for (const [part, room] of [
    ["si4707", 5000],
    ["si4735", 1500],
    ["si4713", 1500],
  ]) {
    // The board makes no difference to this.
    if (board.board !== "pixl") break;
    it(`has room made beforehand, at a quiet time, on an ${part}`, async () => {
      const { rig } = await start({ ...board, part });
      rig.run(15 * SECOND);
      wear(rig, room - 100);
      rig.run(70 * SECOND);
      assert.ok(rig.storage.freeBytes > room);
      rig.run(70 * SECOND);
      assert.equal(rig.storage.compactions, 1);
    });
  }
});
