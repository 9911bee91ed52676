/** With nothing else connected, a Pixl.js has its console on its screen. */
import assert from "node:assert/strict";
import { useBareBoards } from "../board/bench.js";
import { WEAR_STORAGE } from "../stack/operations.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";
import { benches } from "./bench.js";

const CAUSES = {
  "a Bluetooth link": (rig) => rig.run(rig.inject("bluetooth-link") - rig.now),
  "a compaction": (rig, save) => {
    rig.eval(WEAR_STORAGE);
    rig.eval(save);
    rig.until(() => rig.storage.compactions > 0, 20_000);
  },
  "a print": (rig) => rig.eval('print("a line")'),
};

describeInNodeAndOnBoards("Console output", ["pixl"], (board) => {
  const startBare = useBareBoards(board.espruino);
  const start = benches(board.espruino);

  for (const [title, cause] of Object.entries(CAUSES)) {
    it(`from ${title} scrolls a program's picture`, async () => {
      const rig = await startBare({ ...board, files: { kept: "x".repeat(5000) } });
      rig.run(1000);
      rig.eval("g.clear().fillRect(120, 30, 127, 30).flip()");
      const barAt = () => rig.rows.findIndex((row) => row.endsWith("########"));
      assert.equal(barAt(), 30);
      cause(rig, 'require("Storage").write("s", "x".repeat(100))');
      rig.run(1000);
      assert.ok(barAt() < 30);
    });

    it(`from ${title} leaves the radio's picture as it is`, async () => {
      // A station without RDS, and long enough after the tune for the picture to be still.
      const { rig } = await start({ ...board, tune: 98.3 });
      rig.run(25_000);
      const before = rig.rows;
      assert.ok(before.join("").includes("#"));
      cause(rig, 'radio.presets([{ name: "Elsewhere", frequency: 101.1 }])');
      rig.run(12_000);
      assert.ok(rig.rows.join() === before.join(), `The picture is now\n${rig.rows.join("\n")}`);
    });
  }
});
