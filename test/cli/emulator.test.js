import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PNG } from "pngjs";
import { packagePath } from "../../build/host/bundler/paths.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { describeOnBoards } from "../support/rig.js";
import { scratchFolder } from "../tools/support.js";
import { si47xx, simulate } from "./support.js";

const example = (name) => packagePath(`examples/${name}`);
/** Group 0A of a station 0x1234 that is called "TEST FM". */
const NAME_GROUPS = ["5445", "5354", "2046", "4D20"]
  .map((text, part) => `1234 000${part} E0CD ${text}\n`)
  .join("");

describe("a default board", () => {
  it("gives way to one that a flag or the file names, however it is spelt", () => {
    const boardOf = (written, flags) =>
      resolveConfig(written, { defaultBoard: "pixl", ...flags }).board.name;
    assert.deepEqual(
      [boardOf({}), boardOf({ Board: "wifi" }), boardOf({}, { board: "esp32" })],
      ["pixl", "wifi", "esp32"],
    );
  });
});

describeOnBoards("si47xx sim", ["wifi"], ({ espruino }) => {
  function run(args, files) {
    const result = simulate(["--espruino", espruino, ...args], files);
    assert.equal(result.status, 0, result.stderr + result.stdout.slice(-500));
    return result;
  }

  it("takes the ELF's board, unless another is named", () => {
    const ask = ["--blank", "--eval", "process.env.BOARD"];
    assert.deepEqual(run(ask, { "radio.json": { part: "si4707" } }).values("result"), [
      "ESPRUINOWIFI",
    ]);
    for (const [args, files] of [
      [["--board", "pico"], {}],
      [[], { "radio.json": { board: "pico" } }],
      [["--scene", "scene"], { scene: { radio: { board: "pico" }, steps: [{ wait: 1 }] } }],
    ]) {
      const { status, stderr } = si47xx(["sim", "--espruino", espruino, ...args], files);
      assert.match(stderr, /is Espruino for the Espruino WiFi, but this radio's board is/);
      assert.equal(status, 1);
    }
  });

  it("plays --rds, and saves the picture", () => {
    const { cwd, values } = run(["--rds", "log", "--png", "a.png"], {
      log: NAME_GROUPS.repeat(15),
    });
    assert.deepEqual(values("ps"), ["TEST FM "]);
    const { data } = PNG.sync.read(readFileSync(join(cwd, "a.png")));
    assert.ok(data.filter((level, index) => index % 4 === 0 && level > 200).length > 1000);
  });

  it("plays --same after a --fault", () => {
    const { values } = run([
      "--part",
      "si4707",
      "--same",
      example("tornado.same"),
      "--fault",
      "brownout@0.9",
    ]);
    assert.deepEqual([values("recovered").length, values("alert")[0].event], [1, "TOR"]);
  });

  it("plays a --scene", () => {
    assert.deepEqual(run(["--scene", example("storm.scene.json")]).values("result"), [1]);
  });

  it("runs a --program", () => {
    const { values } = run(["--program", example("station-name.js"), "--seconds", "6"]);
    assert.match(values("print").join(), /SOLDER|HARBOUR/);
  });
});

describeOnBoards("The console of sim --listen", ["pico", "mdbt42q"], ({ board, espruino }) => {
  it("takes si47xx flash and si47xx repl", async () => {
    const radio = { "radio.json": { board, part: "si4707", display: false, knob: false } };
    const args = [
      "sim",
      "--espruino",
      espruino,
      "--part",
      "si4707",
      "--blank",
      "--listen",
      "0",
      "--json",
    ];
    const simulator = spawn(process.execPath, [packagePath("bin/si47xx.js"), ...args], {
      cwd: scratchFolder(),
      stdio: ["ignore", "pipe", "inherit"],
    });
    try {
      const [line] = await once(createInterface(simulator.stdout), "line");
      const port = ["--port", JSON.parse(line).value];
      const { stdout, stderr } = si47xx(["flash", ...port], radio);
      assert.match(stdout, /Verified.*Its chip is an Si4707/s, stdout + stderr);
      assert.match(si47xx(["repl", ...port], radio, "radio.status().band\n").stdout, /="wb"/);
    } finally {
      simulator.kill();
    }
  });
});
