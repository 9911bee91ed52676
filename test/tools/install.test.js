import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { mock } from "node:test";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { flashFirmware, flashModules } from "../../build/host/cli/flash/firmware.js";
import { withSession } from "../../build/host/cli/link/session.js";
import { FIRMWARE_MARK } from "../../build/host/bundler/index.js";
import { ESPRUINO, startBareBoard } from "./bare-board.js";
import { scratchFolder } from "./support.js";

const S = 'require("Storage")';
const config = resolveConfig({});
const patch = Uint8Array.from({ length: 1024 }, (_, index) => index);
const SETTINGS = Buffer.from(patch.subarray(0, 700)).toString("base64");

const file = (name, contents) => ({ name, bytes: Buffer.from(contents) });

/** A stand-in for the firmware, of several chunks. */
const program = (identify = 'Promise.resolve({part:"Si4735",revision:"D60"})') =>
  `/*${"padding ".repeat(200)}*/var radio={chip:{identify:function(){return ${identify}}}};`;

describe(`installing on the real interpreter${ESPRUINO ? "" : " (skipped: set ESPRUINO)"}`, () => {
  const home = process.cwd();
  let board, printed;
  const connect = (work) => withSession(config.board, { port: board.port }, work);
  const flash = (session, code = program()) =>
    flashFirmware(session, config, [
      file(".bootcde", FIRMWARE_MARK + code),
      file("si47xx.patch", patch),
    ]);
  const storeSettings = (session) =>
    session.evaluate(
      `[0,"presets.1"].forEach(function(n){${S}.write("si47xx."+n,atob("${SETTINGS}"))})`,
    );
  const assertSettings = async (session) => {
    for (const name of ["si47xx.0", "si47xx.presets.1"]) {
      assert.equal(await session.evaluate(`btoa(${S}.read("${name}"))`), SETTINGS);
    }
  };

  beforeEach(async function () {
    if (!ESPRUINO) this.skip();
    process.chdir(scratchFolder());
    printed = "";
    for (const method of ["log", "warn"]) mock.method(console, method, (line) => (printed += line));
    mock.method(process.stderr, "write", (text) => (printed += text));
    board = await startBareBoard();
  });

  afterEach(async () => {
    mock.restoreAll();
    process.chdir(home);
    await board?.stop();
  });

  it("keeps the settings, behind the firmware, and the owner's files", async () => {
    await connect(async (session) => {
      await storeSettings(session);
      await session.evaluate(`[${S}.write("notes","mine"),${S}.write(".bootrst","var old=1")]`);
      await flash(session);
      assert.deepEqual(await session.evaluate(`${S}.list()`), [
        ".boot0",
        "notes",
        ".bootcde",
        "si47xx.patch",
        "si47xx.pad",
        "si47xx.0",
        "si47xx.presets.1",
      ]);
      assert.equal(await session.evaluate(`${S}.getStats().trashBytes`), 0);
      await assertSettings(session);
    });
    assert.match(printed, /\[#{30}\].*Verified by checksum.*Kept the stored.*Si4735-D60\.$/s);
    assert.deepEqual(readdirSync("."), []);
    await board.powerCycle();
    assert.equal(await connect((session) => session.evaluate("typeof radio")), "object");
  });

  it("stops a running radio's watchdog from minding it", async () => {
    await connect(async (session) => {
      await session.evaluate(`global.radio={watchdog:function(on){${S}.write("minded",""+on)}}`);
      await flash(session);
      assert.equal(await session.evaluate(`${S}.read("minded")`), "false");
    });
  });

  it("changes nothing when the firmware does not fit, and names what is in the way", async () => {
    await connect(async (session) => {
      await session.evaluate(`${S}.write("log.txt","x",0,46000)`);
      await assert.rejects(flash(session), /does not fit.* log\.txt/);
      assert.deepEqual(await session.evaluate(`${S}.list()`), [".boot0", "log.txt"]);
    });
  });

  it("gets through a connection that loses a character here and there", async () => {
    const victims = [/reset/, /s\.compact/, /(?<=put\(384,atob\(..)./, /\)\n/];
    await connect(async (session) => {
      await storeSettings(session);
      board.wire = (text) => (victims[0]?.test(text) ? text.replace(victims.shift(), "") : text);
      await flash(session);
      await assertSettings(session);
    });
    assert.deepEqual(victims, []);
  });

  // Makes the board pass over one piece, as flash memory that does not take a write would.
  const skipPiece = (text) => text.replace(/.*put\(384,/, (line) => `put.done=384\n${line}`);
  for (const [how, damage, message] of [
    ["on the wire", (text) => text.replace(/(?<=put\(384,atob\(..)./, "_"), /kept arriving/],
    ["in Storage", skipPiece, /in Storage is wrong/],
  ]) {
    it(`erases an upload that is corrupted ${how}`, async () => {
      await connect(async (session) => {
        await storeSettings(session);
        board.wire = damage;
        await assert.rejects(flash(session), message);
        assert.equal(await session.evaluate(`${S}.read(".bootcde")`), undefined);
        await assertSettings(session);
      });
    });
  }

  it("brings the settings back after a power cut that emptied Storage", async () => {
    await connect(async (session) => {
      await storeSettings(session);
      board.wire = (text) => {
        if (!text.includes("s.erase(n)")) return text;
        board.unplug();
        return `\x1b[2H${S}.erase("si47xx.0");${S}.erase("si47xx.presets.1")\n`;
      };
      await assert.rejects(
        flash(session),
        /Lost the connection.*\n.*si47xx-settings-0123abcd.json/,
      );
    });
    board.wire = (text) => text;
    await connect(async (session) => {
      assert.equal(await session.evaluate(`${S}.read("si47xx.0")`), undefined);
      await flash(session);
      await assertSettings(session);
    });
  });

  it("tells a firmware that does not start from a chip that does not answer", async () => {
    await connect(async (session) => {
      await assert.rejects(flash(session, "nothing();"), /did not start: Uncaught .*nothing/);
      const silent = program('Promise.reject(new Error("No chip at 0x11"))');
      await assert.rejects(flash(session, silent), /chip was not found: No chip at 0x11/);
    });
  });

  it("installs modules in place of the radio, but beside a program of the owner's", async () => {
    const modules = [file("Si47xx", "exports.answer=42")];
    await connect(async (session) => {
      await flash(session);
      await flashModules(session, config.board, [file("Si47xxDebug", "0")]);
      assert.equal(await session.evaluate("typeof radio"), "object");
      await flashModules(session, config.board, modules);
      assert.equal(await session.evaluate("typeof radio"), "undefined");
      await session.evaluate(`${S}.write(".bootcde",'var mine=require("Si47xx").answer')`);
      await flashModules(session, config.board, modules);
      assert.equal(await session.evaluate("mine"), 42);
    });
  });
});
