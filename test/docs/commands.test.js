/** The manual's command lines. Those that need no board are run, in a folder of their own. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../build/host/bundler/paths.js";
import { buildAhead } from "../cli/support.js";
import { blocks, codeSpans, commands, PAGES } from "./manual.js";

const shellLines = (page) =>
  blocks(page, "sh").flatMap((code) => code.replaceAll("\\\n", "").split("\n"));

/** From every page, without comments and without repeats. */
function linesOf(source, start) {
  const lines = Object.keys(PAGES)
    .flatMap(source)
    .map((line) => line.replace(/ +#.*/, "").replace(/^ *(npx )?/, ""));
  return [...new Set(lines.filter((line) => start.test(line)))];
}

describe("the manual's command lines", () => {
  const everywhere = (page) => [...shellLines(page), ...codeSpans(page)];
  const { radio } = JSON.parse(readFileSync(packagePath("examples/storm.scene.json"), "utf8"));
  buildAhead(radio, { ...radio, board: "pixl" });
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), "si47xx-test-"));
    cpSync(packagePath("examples"), join(folder, "examples"), { recursive: true });
  });
  after(() => rmSync(folder, { recursive: true }));

  it("name only commands and flags that exist", () => {
    const known = Object.entries(commands());
    for (const line of linesOf(everywhere, /^si47xx\s+\w/)) {
      const words = line.split(/\s+/);
      const [, command] = known.find(([name]) => name.split(" ")[0] === words[1]) ?? [];
      const own = known.find(([name]) => name === `${words[1]} ${words[2]}`)?.[1] ?? command;
      assert.ok(own, line);
      const flags = own.options.map(({ long }) => long);
      const unknown = words.filter((word) => word.startsWith("--") && !flags.includes(word));
      assert.deepEqual(unknown, [], line);
    }
  });

  it("name only targets that the Makefile has", () => {
    const makefile = readFileSync(packagePath("Makefile"), "utf8");
    for (const line of linesOf(everywhere, /^make \w/)) {
      assert.match(makefile, new RegExp(`^${line.split(" ")[1]}:`, "m"), line);
    }
  });

  for (const line of linesOf(shellLines, /^si47xx (sim|build|wiring)\b/)) {
    it(`run: ${line}`, () => {
      // A console would stay open, on a port that may be taken.
      const brief = line.replace(/--listen \d+/, "--listen 0 --seconds 0.1");
      const script = `si47xx() { "$NODE" "$SI47XX" "$@"; }; ${brief}`;
      const env = {
        ...process.env,
        NODE: process.execPath,
        SI47XX: packagePath("bin/si47xx.js"),
        ESPRUINO: "",
      };
      const { status, stdout, stderr } = spawnSync("sh", ["-c", script], {
        cwd: folder,
        env,
        encoding: "utf8",
      });
      assert.equal(status, 0, stderr);
      assert.match(stdout, /\w/);
      assert.doesNotMatch(stdout, /^ *[\d.]+ +error |"event":"error"/m);
    });
  }
});
