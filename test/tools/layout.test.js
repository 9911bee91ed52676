/** The padding behind the firmware, and what a power cut in a compaction leaves. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { mock } from "node:test";
import { FIRMWARE_MARK } from "../../build/host/bundler/index.js";
import { packagePath } from "../../build/host/bundler/paths.js";
import { resolveConfig, resolveRadio } from "../../build/host/cli/config/index.js";
import { flashFirmware, flashModules } from "../../build/host/cli/flash/firmware.js";
import { PADDING_FILE, paddingFor, paddingFunction } from "../../build/host/cli/flash/padding.js";
import { withSession } from "../../build/host/cli/link/session.js";
import { storageFiles } from "../../build/host/cli/storage-files.js";
import { useBareBoards } from "../board/bench.js";
import { buildAhead, si47xx, simulate } from "../cli/support.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";
import { scratchFolder } from "./support.js";

const S = 'require("Storage")';
const PAGE = 4096;
const HEADER = 32;

const file = (name, contents) => ({ name, bytes: Buffer.from(contents) });
const boardOf = (board) => resolveConfig({ board }).board;

describe("the padding", () => {
  const start = useBareBoards();

  for (const [board, used, length] of [
    ["pixl", 6 * PAGE + 4, PAGE - 36],
    ["pixl", 7 * PAGE - 36, 4],
    ["pixl", 7 * PAGE - 32, undefined],
    ["mdbt42q", 7 * PAGE - 32, PAGE],
    ["mdbt42q", 7 * PAGE, undefined],
    ["esp32", 40_000, 928],
    ["pico", 30_000, 2736],
    ["pico", 40_000, undefined],
    ["wifi", 1000, undefined],
  ]) {
    it(`after ${used} bytes on the ${board} is ${length ?? "none"}, by the host and the board`, async () => {
      const code = "x".repeat(used - HEADER);
      assert.equal(paddingFor([file("code", code)], boardOf(board))[0]?.bytes.length, length);
      const rig = await start({ board, files: { code } });
      const endsOnPage = rig.eval(`(${paddingFunction(boardOf(board), 0)})(${S})`);
      assert.equal(rig.storage.files.get(PADDING_FILE)?.length, length);
      assert.equal(endsOnPage, length !== undefined || used % PAGE === 0);
    });
  }

  const radio = { board: "pixl", part: "si4707" };
  buildAhead(radio);

  it("is the same in build --storage and sim", () => {
    const files = { "radio.json": radio };
    const { cwd } = si47xx(["build", "--storage", "s.json"], files);
    const stored = JSON.parse(readFileSync(join(cwd, "s.json"), "utf8"));
    assert.deepEqual(Object.keys(stored), [".bootcde", PADDING_FILE]);
    const { values } = simulate(["--eval", `btoa(${S}.read("${PADDING_FILE}"))`], files);
    assert.deepEqual(values("result"), [stored[PADDING_FILE]]);
  });
});

describe("flashing a simulated Pixl.js", () => {
  const home = process.cwd();
  const config = resolveConfig({ board: "pixl" });
  const code = 'var radio={chip:{identify:function(){return Promise.resolve({part:"Si4735"})}}}';
  const firmware = [file(".bootcde", FIRMWARE_MARK + code)];
  let simulator, port, warnings;

  const flash = (session) =>
    flashFirmware(session, config, [...firmware, ...paddingFor(firmware, config.board)]);
  /** The files in their order, and the page on which the settings start. */
  const layoutOf = (session) =>
    session.evaluate(`[${S}.list().join(" "),(${S}.getStats().fileBytes-${HEADER + 4})/${PAGE}]`);
  const withBoard = (work) =>
    withSession(config.board, { port }, async (session) => {
      await session.evaluate(`[${S}.eraseAll(),${S}.write("si47xx.0","mine")]`);
      await work(session);
    });

  before(async () => {
    const args = ["sim", "--board", "pixl", "--blank", "--listen", "0", "--json"];
    simulator = spawn(process.execPath, [packagePath("bin/si47xx.js"), ...args], {
      cwd: scratchFolder(),
      env: { ...process.env, ESPRUINO: "" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const [line] = await once(createInterface(simulator.stdout), "line");
    port = JSON.parse(line).value;
  });
  after(() => simulator.kill());

  beforeEach(() => {
    process.chdir(scratchFolder());
    warnings = [];
    mock.method(console, "log", () => {});
    mock.method(console, "warn", (line) => warnings.push(line));
    mock.method(process.stderr, "write", () => true);
  });
  afterEach(() => {
    mock.restoreAll();
    process.chdir(home);
  });

  it("pads afresh for the owner's files and for modules, and not once the radio has gone", () =>
    withBoard(async (session) => {
      await flash(session);
      assert.deepEqual(await layoutOf(session), [".bootcde si47xx.pad si47xx.0", 1]);
      await session.evaluate(`${S}.write("notes","x",0,5000)`);
      await flash(session);
      assert.deepEqual(await layoutOf(session), ["notes .bootcde si47xx.pad si47xx.0", 2]);
      await flashModules(session, config.board, [file("Si47xxDebug", "0")]);
      assert.deepEqual(await layoutOf(session), [
        "notes .bootcde Si47xxDebug si47xx.pad si47xx.0",
        2,
      ]);
      await flashModules(session, config.board, [file("Si47xx", "0")]);
      assert.equal((await layoutOf(session))[0], "notes Si47xx si47xx.0");
      assert.deepEqual(warnings, []);
    }));

  it("warns where the owner's files leave no room for it", () =>
    withBoard(async (session) => {
      await session.evaluate(`${S}.write("notes","x",0,${7 * PAGE})`);
      await flash(session);
      assert.equal((await layoutOf(session))[0], "notes .bootcde si47xx.0");
      assert.match(warnings.join(), /too full to give the firmware pages of its own/);
    }));
});

describeInNodeAndOnBoards("A power cut in a compaction", ["pixl", "mdbt42q"], (options) => {
  const start = useBareBoards(options.espruino);
  const radio = { board: options.board, part: "si4707" };
  /** With its header, a record of this length goes into a page 16 times. */
  const ALIGNED = 224;
  /** In bytes written, of the two records that are kept. */
  const CUTS = options.espruino ? [0, 300] : [0, 4, 20, 32, 100, 240, 300, 460];

  /** Saves two records in turn, and cuts their compaction. Tells whether the radio starts again. */
  async function startsAfter(cut, { saves, length, isPadded = true }) {
    const { files } = await storageFiles(resolveRadio(radio, {}), { kind: "radio" });
    const kept = files.filter(({ name }) => isPadded || name !== PADDING_FILE);
    const rig = await start({
      ...radio,
      files: Object.fromEntries(kept.map(({ name, bytes }) => [name, bytes])),
    });
    rig.eval(
      `for (var i = 0; i < ${saves}; i++) ${S}.write("r" + i % 2, ("" + i).padEnd(${length}, "abc"))`,
    );
    assert.equal(rig.eval("typeof radio"), "object");
    rig.cutPowerAfter(cut);
    assert.throws(() => rig.eval(`${S}.compact()`), /restarted/);
    rig.run(1500);
    if (rig.eval("typeof radio") !== "object") return false;
    assert.deepEqual(Buffer.from(rig.storage.files.get(".bootcde")), files[0].bytes);
    return true;
  }

  for (const [where, records] of [
    ["within a page", { saves: 10, length: 200 }],
    ["on two pages that each start with one", { saves: 28, length: ALIGNED }],
  ]) {
    it(`of records ${where} leaves a padded firmware whole`, async () => {
      for (const cut of CUTS) {
        assert.ok(await startsAfter(cut, records), `Cut after ${cut} bytes`);
      }
    });
  }

  it("destroys a firmware that has no padding", async () => {
    assert.equal(await startsAfter(300, { saves: 10, length: 200, isPadded: false }), false);
  });

  it("makes Espruino erase everything if a record lies across two pages", async () => {
    assert.equal(await startsAfter(300, { saves: 30, length: 200 }), false);
  });
});
