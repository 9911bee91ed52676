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

describeOnEspruino("the meter", (espruino) => {
  const start = useBareBoards(espruino);

  it("counts the variables of the code alone, at rest and at their peak", async () => {
    const rig = await start({ countVariables: true });
    const empty = rig.meter.variables().used;
    assert.ok(empty < 60, `${empty} variables on an empty board`);
    rig.eval(
      "function fill(n) { var list = []; while (n--) list.push({}); return list } var kept = fill(100); fill(200).push(getTime()); 0",
    );
    assert.ok(Math.abs(rig.meter.variables().used - empty - 200) < 30);
    assert.ok(Math.abs(rig.meter.peakVariables - empty - 600) < 60);
  });

  it("spends no variables on the length of code in Storage", async () => {
    const rig = await start({
      files: { ".bootcde": `function table() { return "${"x".repeat(8000)}" }` },
    });
    assert.ok(rig.meter.variables().used < 80);
    assert.equal(rig.eval("table().length"), 8000);
  });
});
