/** What the boards with few variables must not lose by their thrift. */
import assert from "node:assert/strict";
import { fitFirmware } from "../../build/host/bundler/index.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { benches } from "../panel/bench.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";

const WB_VALID_SNR = 0x5403;

describeInNodeAndOnBoards("A small board", ["mdbt42q"], (board) => {
  const start = benches(board.espruino);

  it("has the weather band's handlers and properties again after FM, which has its RDS", async () => {
    const { rig } = await start({ ...board, part: "si4737", region: "us" });
    rig.eval('radio.band("wb")');
    rig.eval('var tunes = 0; radio.driver.on("tuned", function () { tunes++; }); 0');
    rig.eval(`radio.chip.setProperty(${WB_VALID_SNR}, 9)`);
    const names = rig.values("ps").length;
    rig.eval("radio.tune(88.1)");
    rig.until(() => rig.values("ps").length > names, 10_000);
    rig.eval("radio.tune(162.55)");
    rig.run(100);
    assert.deepEqual(
      [rig.eval("tunes"), rig.eval(`radio.chip.getProperty(${WB_VALID_SNR})`)],
      [1, 9],
    );
    assert.equal(rig.eval('radio.driver["#onalert"].length'), 1);
  });

  it("keeps the FM driver while it transmits", async () => {
    const { rig } = await start({ ...board, part: "si4721", region: "us" });
    rig.eval("var fm = radio.driver; 0");
    rig.eval("radio.transmit({ frequency: 90.5 })");
    rig.eval("radio.tune(88.1)");
    assert.equal(rig.eval("fm === radio.driver"), true);
  });
});

describe("An Si4707 with its patch, on the Pixl.js", () => {
  it("keeps doctor()", async () => {
    const config = { ...resolveConfig({ board: "pixl", part: "si4707" }), patchBytes: 288 };
    assert.ok(!(await fitFirmware(config)).leftOut.includes("radio.doctor()"));
  });
});
