import assert from "node:assert/strict";
import { mkdirSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inTurn } from "../../build/host/bundler/in-turn.js";
import { scratchFile, scratchFolder } from "./support.js";

describe("The lock on a bundle that is being built", () => {
  it("holds back a second build until the first has ended, even in failure", async () => {
    const folder = scratchFolder();
    const course = [];
    const first = inTurn(join(folder, "a"), async () => {
      await sleep(60);
      course.push("first");
      throw new Error("failed");
    });
    const second = inTurn(join(folder, "a"), async () => course.push("second"));
    await Promise.all([assert.rejects(first, /failed/), second]);
    assert.deepEqual([course, readdirSync(folder)], [["first", "second"], []]);
  });

  it("is passed over once it is stale", async () => {
    const file = join(scratchFolder(), "a");
    mkdirSync(`${file}.lock`);
    utimesSync(`${file}.lock`, 0, 0);
    assert.equal(await inTurn(file, async () => 1), 1);
  });

  it("is done without where it cannot be made", async () => {
    assert.equal(await inTurn(join(scratchFile("plain", ""), "a"), async () => 1), 1);
  });
});
