import assert from "node:assert/strict";
import { ESLint } from "eslint";
import { packagePath } from "../build/host/bundler/paths.js";

describe("the lint rule for import directions", () => {
  const eslint = new ESLint({ cwd: packagePath(".") });

  for (const [filePath, imported, isAllowed] of [
    ["src/bus/new.ts", "../chip/core.js", false],
    ["src/chip/properties/new.ts", "../../modes/fm.js", false],
    ["src/rds/new.ts", "../chip/core.js", false],
    ["src/modes/new.ts", "../../sim/clock.js", false],
    ["src/debug/new.ts", "../../firmware/app.js", false],
    ["sim/chip/new.ts", "../../src/errors.js", false],
    ["sim/new.ts", "../build/board/src/errors.js", false],
    ["boards/new.ts", "../cli/main.js", false],
    ["src/modes/new.ts", "../chip/core.js", true],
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
