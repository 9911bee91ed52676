import assert from "node:assert/strict";
import { describeOnBoth } from "../support/rig.js";
import { assertRefused, attach, inventPatch, sentBy, useModules } from "./modules.js";

const isRow = (write) => /^1[56] /.test(write);
const hexOf = (bytes) => Buffer.from(bytes).toString("hex").toUpperCase();

describeOnBoth("a patch", (espruino) => {
  const start = useModules(espruino);

  it("is sent whole after a library query, 300 µs a row, and without holding up timers", async () => {
    // The largest there is, but for the real interpreter, on which each row is slow to simulate.
    const patch = inventPatch(espruino ? 150 : 1982, 0xd195);
    const rig = await start({ part: "si4707", files: { fix: patch }, connect: '{part:"si4707"}' });
    attach(rig, "WB", { patch: { file: "fix", library: 9 } });
    const writes = sentBy(rig, "wb.tune(162475)");
    assert.deepEqual(writes.slice(0, 2), ["01 0F 05", "01 73 05"]);
    assert.equal(writes.filter(isRow).join("").replaceAll(" ", ""), hexOf(patch));
    const times = rig.bus.filter(({ write }) => isRow(write)).map(({ t }) => t);
    assert.ok(times.every((t, at) => !at || t - times[at - 1] >= 0.3));
    assert.ok(rig.board.longestStretch < 30, `${rig.board.longestStretch} ms`);
    assert.equal(rig.eval("chip.identify()").patch, 0xd195);
  });

  it("is loaded again after a power-down, another mode and a brown-out, in its own mode only", async () => {
    const rig = await start({ files: { fix: inventPatch(5, 0x1234) } });
    attach(rig, "FM", { patch: "fix" });
    attach(rig, "AM");
    const idAfter = (code) => (rig.eval(code), rig.chip.state.patchId);
    assert.equal(idAfter("fm.tune(101100)"), 0x1234);
    assert.equal(idAfter("chip.powerDown(); fm.signal()"), 0x1234);
    assert.equal(idAfter("am.tune(990)"), 0);
    assert.equal(idAfter("fm.signal()"), 0x1234);
    rig.inject("brownout");
    rig.until("recovered");
    assert.equal(rig.chip.state.patchId, 0x1234);
  });

  it("is refused if missing or no patch, and the mode in use plays on", async () => {
    const files = { text: "0x15,0x0", cut: inventPatch(5).slice(0, 37), long: inventPatch(1983) };
    const rig = await start({ files });
    attach(rig, "AM");
    rig.eval("am.tune(990)");
    for (const patch of ["absent", ...Object.keys(files)]) {
      attach(rig, "FM", { patch });
      assertRefused(rig, "fm.tune(101100)", "PATCH", new RegExp(patch));
    }
    rig.run(3000);
    assert.deepEqual([rig.chip.state.frequency, rig.values("fault")], [990, []]);
  });

  const damaged = inventPatch(5);
  damaged[16] = 0x12;
  const failures = [
    ["another library", { library: 10 }, {}, /library 11, not 10/, 0],
    ["ERR on a row", {}, { chip: { badPatchRow: 2 } }, /row was refused/, 3],
    ["a row that is none", {}, { files: { fix: damaged } }, /row was refused/, 2],
  ];
  for (const [cause, choice, options, message, rows] of failures) {
    it(`fails on ${cause}, resets the chip, and leaves other modes working`, async () => {
      const rig = await start({ files: { fix: inventPatch(5) }, ...options });
      attach(rig, "FM", { patch: { file: "fix", ...choice } });
      assert.throws(() => rig.eval("fm.tune(101100)"), { code: "PATCH", message });
      assert.deepEqual([rig.writes.filter(isRow).length, rig.chip.state.power], [rows, "reset"]);
      attach(rig, "AM");
      assert.equal(rig.eval("am.tune(990)").valid, true);
    });
  }

  it("fails if the chip reports another ID, and stops trying at powerDown()", async () => {
    const rig = await start({ files: { fix: inventPatch(5) } });
    rig.eval(`var readFrom = port.readFrom;
      port.readFrom = function (address, length) {
        var reply = readFrom.call(port, address, length);
        if (length === 9) reply[5] ^= 1;
        return reply;
      }, 0`);
    attach(rig, "FM", { patch: "fix" });
    assert.throws(() => rig.eval("fm.tune(101100)"), { code: "PATCH", message: /patch ID/ });
    rig.eval("chip.powerDown()");
    assert.deepEqual(sentBy(rig, "new Promise(function (done) { setTimeout(done, 5000); })"), []);
  });
});
