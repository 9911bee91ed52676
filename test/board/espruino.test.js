import assert from "node:assert/strict";
import { describeOnEspruino, startRig } from "../support/rig.js";
import { useBareBoards } from "./bench.js";

describe("an interpreter that is none", () => {
  for (const [espruino, message] of [
    ["no-such-file", /Cannot run no-such-file/],
    [".", /Cannot run \./],
    [process.execPath, /ended.*Check that it is a Linux build of Espruino/],
  ]) {
    it(`is named as such: ${message.source}`, async () => {
      const rig = await startRig({ load: "nothing", espruino });
      assert.throws(() => rig.eval("1"), message);
    });
  }
});

describeOnEspruino("A Linux build", (espruino) => {
  const start = useBareBoards(espruino);

  it("spends no variables on the length of code in Storage", async () => {
    const rig = await start({
      files: { ".bootcde": `function table() { return "${"x".repeat(8000)}" }` },
    });
    assert.ok(rig.variables < 80);
    assert.equal(rig.eval("table().length"), 8000);
  });
});
