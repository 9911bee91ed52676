import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ESLint } from "eslint";
import { packagePath } from "../build/host/bundler/paths.js";

describe("the lint rule for import directions", () => {
  const eslint = new ESLint({ cwd: packagePath(".") });

  for (const [filePath, imported, isAllowed] of [
    ["src/bus/new.ts", "../chip/core.js", false],
    ["src/chip/properties/new.ts", "../../fm/index.js", false],
    ["src/rds/new.ts", "../chip/core.js", false],
    ["src/fm/new.ts", "../../sim/clock.js", false],
    ["src/debug/new.ts", "../../firmware/main.js", false],
    ["sim/chip/new.ts", "../../src/errors.js", false],
    ["sim/new.ts", "../build/board/src/errors.js", false],
    ["boards/new.ts", "../cli/main.js", false],
    ["src/fm/new.ts", "../chip/core.js", true],
    ["src/receiver/new.ts", "../fm/index.js", false],
    ["firmware/radio/new.ts", "../bands/fm.js", false],
    ["firmware/panel/new.ts", "../features/seek.js", false],
    ["firmware/features/new.ts", "../../src/chip/core.js", false],
    ["firmware/features/new.ts", "../../src/embedding.js", true],
    ["cli/new.ts", "../sim/clock.js", true],
  ]) {
    it(`${isAllowed ? "allows" : "refuses"} ${imported} in ${filePath}`, async () => {
      const [{ messages }] = await eslint.lintText(`export * from "${imported}";`, { filePath });
      assert.deepEqual(
        messages.map(({ ruleId }) => ruleId),
        isAllowed ? [] : ["no-restricted-imports"],
      );
    });
  }
});

describe("the lint rules for the board code's shape", () => {
  const eslint = new ESLint({ cwd: packagePath(".") });
  const rulesBroken = async (filePath, code) =>
    (await eslint.lintText(code, { filePath }))[0].messages.map(({ ruleId }) => ruleId);
  const switches = (lines) =>
    `import { HAS } from "../switches.inline.js";\nexport const all = [${"\nHAS.rds,".repeat(lines)}];`;

  it("refuse a circle, even of types", async () => {
    const code = 'export type { Core } from "./core.js";';
    assert.deepEqual(await rulesBroken("src/chip/types.ts", code), ["board/no-import-circles"]);
    assert.deepEqual(await rulesBroken("src/chip/new.ts", code), []);
  });

  it("refuse a switch outside the lists, and too many within them", async () => {
    assert.deepEqual(await rulesBroken("src/fm/new.ts", switches(1)), ["board/few-switches"]);
    assert.deepEqual(await rulesBroken("src/fm/linked.ts", switches(1)), []);
    assert.deepEqual(await rulesBroken("src/fm/linked.ts", switches(41)), ["board/few-switches"]);
  });

  it("refuse a seventeenth file", async () => {
    const folder = mkdtempSync(join(tmpdir(), "si47xx-"));
    const crowded = new ESLint({
      cwd: folder,
      overrideConfigFile: packagePath("eslint.config.js"),
    });
    const isRefused = async () =>
      (await crowded.lintText("export {};", { filePath: "src/new.ts" }))[0].messages.length > 0;
    mkdirSync(join(folder, "src"));
    for (let count = 1; count <= 16; count++) {
      assert.ok(!(await isRefused()));
      writeFileSync(join(folder, `src/${count}.ts`), "");
    }
    assert.ok(await isRefused());
    rmSync(folder, { recursive: true });
  });

  it("keep the firmware out of the driver's private state", async () => {
    const code = "export const core = (chip: { _core: number }): number => chip._core;";
    assert.deepEqual(await rulesBroken("firmware/new.ts", code), ["no-restricted-properties"]);
  });
});
