/** The manual's JavaScript and JSON, taken as they stand. test/driver runs those of docs/driver.md. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { parse } from "acorn";
import { buildModule, MODULES as MODULE_FILES } from "../../build/host/bundler/modules.js";
import { packagePath } from "../../build/host/bundler/paths.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { parsePresets } from "../../build/host/cli/preset-file.js";
import { parseScene } from "../../build/host/cli/scene/read-scene.js";
import { parseSameFile } from "../../build/host/sim/air/same-file.js";
import { useModules } from "../driver/modules.js";
import { describeOnBoth, startRig } from "../support/rig.js";
import { blocks, PAGES } from "./manual.js";

const [CONNECT] = blocks("docs/driver.md", "js");
const RADIO = { load: "firmware" };
const DRIVER = Object.keys(MODULE_FILES).filter((name) => !/Debug|SSB|Settings/.test(name));
const MODULES = { load: DRIVER, board: "wifi", connect: false };

/**
 * For each example that runs on a board, in the page's order: the rig's options, the code that it
 * goes on from, and what it prints. `then` is an expression whose value is printed at the end.
 */
const ON_THE_BOARD = {
  "docs/controls.md": [{ ...RADIO, then: "radio.presets()", prints: /News\W+frequency\W+1010/ }],
  "docs/rds.md": [
    {
      ...MODULES,
      after: `${CONNECT}var fm = require("Si47xxFM").attach(chip);`,
      prints: /HARBOUR.*\w - \w/s,
    },
    { ...MODULES, prints: /pi 49665/ },
  ],
  "docs/repl.md": [
    { ...RADIO, then: "radio.status()", prints: /101100.*SOLDER.*volume\W+30/s },
    { ...RADIO, prints: /Si4735.*D60.*\b40\b/s },
    { ...RADIO, debug: true, prints: /^(?=.*> FM_RDS_STATUS INTACK).*RX_VOLUME\W+value\W+40/s },
    { ...RADIO, then: "radio.status()", prints: /88100/ },
  ],
  "docs/transmitter.md": [
    { ...RADIO, part: "si4713", then: "radio.status()", prints: /onAir\W+false.*WORKSHOP/s },
    { ...MODULES, part: "si4713", after: CONNECT, prints: /88300\W+power\W+88/ },
  ],
  "docs/troubleshooting.md": [{ ...RADIO, prints: /^(ok .*\n){5}ok +signal/ }],
  "docs/weather.md": [{ ...MODULES, prints: /Tornado Warning/ }],
};
const ELSEWHERE = ["README.md", "docs/driver.md", "docs/simulated-chip.md", "docs/simulator.md"];

describeOnBoth("the manual's examples", (espruino) => {
  const start = useModules(espruino);

  async function type(code, { after, then, debug, prints, ...options }) {
    const files = debug ? { Si47xxDebug: await buildModule("Si47xxDebug") } : {};
    const rig = await start({ ...options, files });
    if (after) rig.eval(after);
    // A statement at a time, each once the one before has ended, as at the REPL.
    for (const { start, end } of parse(code, { ecmaVersion: 2017 }).body)
      rig.eval(code.slice(start, end));
    rig.run(12_000);
    if (then) rig.eval(`print(JSON.stringify(${then}))`);
    assert.match(rig.printed.join("\n"), prints);
  }

  for (const [page, examples] of Object.entries(ON_THE_BOARD)) {
    examples.forEach((example, at) => {
      it(`run: number ${at + 1} of ${page}`, () => type(blocks(page, "js")[at], example));
    });
  }

  for (const [at, code] of (PAGES["README.md"] ? blocks("README.md", "js") : []).entries()) {
    it(`run: number ${at + 1} of README.md`, () => {
      const part = /radio\.transmit/.test(code) ? "si4721" : "si4735";
      return type(
        code,
        code.includes("require(")
          ? { ...MODULES, prints: /101100/ }
          : { ...RADIO, part, then: "radio.status()", prints: /frequency/ },
      );
    });
  }
});

describe("the manual's examples", () => {
  it("each have a test", () => {
    for (const page of Object.keys(PAGES).filter((each) => !ELSEWHERE.includes(each))) {
      assert.equal(blocks(page, "js").length, ON_THE_BOARD[page]?.length ?? 0, page);
    }
  });

  it("run the chip model alone", () => {
    const [input, ...others] = blocks("docs/simulated-chip.md", "js");
    const options = { input, cwd: packagePath("."), encoding: "utf8" };
    assert.equal(execFileSync(process.execPath, ["--input-type=module"], options), "fm\n");
    assert.deepEqual(others, []);
  });

  for (const code of blocks("docs/simulator.md", "js")) {
    new Function("assert", "describeOnBoth", "startRig", code)(assert, describeOnBoth, startRig);
  }

  for (const page of Object.keys(PAGES)) {
    for (const [at, text] of blocks(page, "json").entries()) {
      it(`are read as JSON: number ${at + 1} of ${page}`, () => {
        const written = JSON.parse(text);
        if (written.steps) assert.equal(parseScene(text, page).steps.length, written.steps.length);
        else if (!Array.isArray(written))
          assert.equal(resolveConfig(written).part, written.part ?? "si4735");
        else if (written[0].bursts) assert.equal(parseSameFile(text, page).length, written.length);
        else assert.deepEqual(parsePresets(text, page), written);
      });
    }
  }
});
