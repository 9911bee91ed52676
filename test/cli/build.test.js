import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "acorn";
import { si47xx, simulate } from "./in-process.js";
import { patchText } from "./support.js";

async function build(args, files) {
  const { cwd, status, stdout, stderr } = await si47xx(
    ["build", "--storage", "s.json", ...args],
    files,
  );
  assert.equal(status, 0, stderr);
  return { cwd, stdout, storage: JSON.parse(readFileSync(join(cwd, "s.json"), "utf8")) };
}

describe("si47xx build --storage", () => {
  it("writes just the files that the simulated radio starts from", async () => {
    const files = { patch: patchText(4) };
    const { cwd, storage } = await build(["--patch", "patch"], files);
    assert.deepEqual(Object.keys(storage), [".bootcde", "si47xx.patch"]);
    assert.deepEqual(readdirSync(cwd), ["patch", "s.json"]);
    const reads = Object.keys(storage).map((name) => `btoa(require("Storage").read("${name}"))`);
    const { values } = await simulate(["--patch", "patch", "--eval", `[${reads}]`], files);
    assert.deepEqual(values("result"), [Object.values(storage)]);
  });

  it("writes ES5 text too with --out, and says once what is left out", async () => {
    const { cwd, stdout } = await build(["--out", "radio.js", "--board", "pixl"]);
    parse(readFileSync(join(cwd, "radio.js"), "utf8"), { ecmaVersion: 5 });
    assert.equal(stdout.match(/has no room for/g).length, 1);
  });

  it("refuses a folder", async () => {
    const { status, stderr } = await si47xx(["build", "--storage", "."]);
    assert.deepEqual([status, stderr], [1, "si47xx: Cannot write .: it is a folder.\n"]);
  });

  it("chooses modules as flash does", async () => {
    const files = { "my.json": { part: "si4707" }, mine: { part: "si4707" }, patch: patchText(4) };
    for (const config of ["my.json", "mine"]) {
      const { storage } = await build(["--modules", config], files);
      assert.deepEqual(["Si47xxWB" in storage, "Si47xxFM" in storage], [true, false]);
    }
    const { cwd, storage } = await build(
      ["--modules", "Debug", "--patch", "patch", "--out", "m"],
      files,
    );
    assert.deepEqual(Object.keys(storage), ["Si47xxDebug", "si47xx.patch"]);
    assert.deepEqual(
      readdirSync(join(cwd, "m")).filter((name) => name.endsWith(".js")),
      ["Si47xxDebug.js"],
    );
  });
});
