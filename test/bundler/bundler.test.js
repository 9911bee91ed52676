import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { bundle } from "../../build/host/bundler/bundle.js";
import { buildFirmware, firmwareBudget, fitFirmware } from "../../build/host/bundler/index.js";
import { literal, utf8Bytes } from "../../build/host/bundler/literal.js";
import { PART_NAMES } from "../../build/host/bundler/parts.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { startRig } from "../support/rig.js";

async function bundleProgram(source) {
  const folder = mkdtempSync(join(tmpdir(), "si47xx-test-"));
  try {
    writeFileSync(join(folder, "main.js"), source);
    const request = { name: "sample", entry: join(folder, "main.js"), kind: "program" };
    return (await bundle(request)).code;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

describe("The bundler", () => {
  it("keeps a program's meaning where a local hides a name that an inlined function uses", async () => {
    const code = await bundleProgram(`
      var scale = seed();
      function convert(value) { for (var i = 0; i < 2; i++) value *= scale; return value; }
      offer(function (scale) { return convert(scale) + scale; });`);
    let offered;
    runInNewContext(code, { seed: () => 10, offer: (made) => (offered = made) });
    assert.equal(offered(3), 303);
  });

  it("leaves only globals that begin with $ or _, and frees the start-up's functions", async () => {
    const code = await bundleProgram(`
      var count = 0;
      function addCounter(step) { offer(function () { return (count += step); }); }
      addCounter(1); addCounter(2);`);
    const counters = [];
    const globals = { offer: (counter) => counters.push(counter) };
    runInNewContext(code, globals);
    delete globals.offer;
    assert.deepEqual(
      counters.map((counter) => counter()),
      [1, 3],
    );
    assert.deepEqual(Object.values(globals).sort(), [0, 3]);
    for (const name of Object.keys(globals)) assert.match(name, /^[$_].$/);
  });

  it("fails on what Espruino would get wrong, naming the place", async () => {
    await assert.rejects(bundleProgram("print(/^a?$/.test(input()));"), /sample:1:\d+/);
  });

  it("writes any text as data", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (text) => {
        const source = literal(utf8Bytes(text));
        assert.match(source, /^"[ -~]*"$/);
        assert.equal(Buffer.from(runInNewContext(source), "latin1").toString(), text);
      }),
      { seed: 3 },
    );
  });
});

describe("A firmware", () => {
  for (const part of PART_NAMES) {
    it(`for the ${part} fits the smallest board, and starts there`, async () => {
      const rig = await startRig({ part, board: "pixl" });
      assert.ok((await fitFirmware(rig.config)).stored.length <= firmwareBudget(rig.config));
      assert.equal(rig.eval("radio.chip.identify()").part.toLowerCase(), part);
      assert.deepEqual(rig.values("fault"), []);
      rig.run(2000);
      rig.assertClean();
    });
  }

  it("says what it leaves out, and keeps what the configuration needs", async () => {
    const leftOut = async (choices) => (await fitFirmware(resolveConfig(choices))).leftOut.join();
    assert.equal(await leftOut({ board: "esp32" }), "");
    assert.equal(await leftOut({ board: "pico" }), "");
    assert.match(await leftOut({ board: "mdbt42q" }), /alternative frequencies/);
    assert.doesNotMatch(
      await leftOut({ board: "mdbt42q", rds: { followAF: true } }),
      /alternative frequencies/,
    );
  });

  for (const board of ["mdbt42q", "pixl"]) {
    it(`with SSB is refused for the ${board}`, async () => {
      await assert.rejects(
        buildFirmware({ ...resolveConfig({ board }), patchBytes: 8840 }),
        /cannot hold the SSB/,
      );
    });
  }
});
