/** docs/limits.md: each number is read from the page, and then passed by ten times or more. */
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadConfig, resolveConfig } from "../../build/host/cli/config/index.js";
import { readPatch } from "../../build/host/cli/patch-file.js";
import { readPresets } from "../../build/host/cli/preset-file.js";
import { readProgram } from "../../build/host/cli/program-file.js";
import { readScene } from "../../build/host/cli/scene/read-scene.js";
import { readRdsLog } from "../../build/host/sim/air/rds-log.js";
import { readSameFile } from "../../build/host/sim/air/same-file.js";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { attach, useModules } from "../driver/modules.js";
import { tableRows } from "./manual.js";

const UNITS = { KB: 1 << 10, MB: 1 << 20 };

/** The numbers in the row that starts so. */
function limits(what) {
  const [, text] = tableRows("docs/limits.md", "Limits").find(([name]) => name.startsWith(what));
  return [...text.matchAll(/(\d[\d,]*)(?: ([KM]B))?/g)].map(
    ([, digits, unit]) => digits.replaceAll(",", "") * (UNITS[unit] ?? 1),
  );
}

const list = (length, make) => Array.from({ length }, (_, index) => make(index));

describe("the limits on the board", () => {
  const start = useModules();

  it("hold for the queue", async () => {
    const [most] = limits("Calls");
    const rig = await start();
    rig.eval("chip.getProperty(0x4000)");
    const calls = list(10 * most, () => "chip.getProperty(0x4000).catch(code)");
    const outcomes = rig.eval(
      `function code(error) { return error.code; } Promise.all([${calls}])`,
    );
    const taken = outcomes.indexOf("BUSY");
    // One more may be under way, and so out of the queue.
    assert.ok(taken === most || taken === most + 1, `${taken} were taken`);
    assert.deepEqual(
      outcomes,
      list(calls.length, (index) => (index < taken ? 63 : "BUSY")),
    );
  });

  it("hold for a scan of a band with a station on every channel", async () => {
    const [usual, most, onSmallBoards] = limits("Stations");
    const crowded = (length, bottom, step, band) =>
      list(length, (index) => ({
        band,
        frequency: bottom + step * index,
        rssi: 30 + (index % 30),
      }));
    const rig = await start({ stations: crowded(440, 64_000, 100, "fm") });
    attach(rig, "FM", { band: [64_000, 108_000, 100] });
    assert.equal(rig.eval("fm.scan()").length, usual);
    const found = rig.eval(`fm.scan({ limit: ${most} })`);
    assert.equal(found.length, most);
    assert.ok(found.every(({ rssi }) => rssi > 40));
    assert.throws(() => rig.eval(`fm.scan({ limit: ${most + 1} })`), { code: "RANGE" });

    const small = await start({
      load: "firmware",
      board: "pixl",
      stations: crowded(100, 87_900, 200, "fm"),
    });
    assert.equal(small.eval("radio.scan()").length, onSmallBoards);
    assert.throws(() => small.eval(`radio.scan({ limit: ${onSmallBoards + 1} })`), {
      code: "RANGE",
    });
  });

  it("hold for the transmitter", async () => {
    const [usual, most] = limits("Channels");
    const [names, characters, groups] = limits("Transmitted RDS");
    const rig = await start({ part: "si4713" });
    attach(rig, "TX");
    assert.equal(rig.eval("tx.scan()").length, usual);
    assert.equal(rig.eval(`tx.scan({ limit: ${most} })`).length, most);
    assert.throws(() => rig.eval(`tx.scan({ limit: ${most + 1} })`), { code: "RANGE" });
    for (const [most, make] of [
      [names, (length) => ({ ps: list(length, String) })],
      [characters, (length) => ({ rt: "x".repeat(length) })],
      [groups, (length) => ({ rt: "", groups: list(length, (index) => [0x8000, index, 0]) })],
    ]) {
      const send = (length) => rig.eval(`tx.rds(${JSON.stringify(make(length))})`);
      send(most);
      for (const length of [most + 1, 10 * most])
        assert.throws(() => send(length), { code: "RANGE" });
    }
  });

  it("hold for presets", async () => {
    const [most, nameBytes] = limits("Presets");
    const rig = await start({ load: "firmware", board: "pico" });
    const store = (length, bytes) =>
      rig.eval(
        `radio.presets(${JSON.stringify(list(length, () => ({ name: "x".repeat(bytes), frequency: 88.1 })))})`,
      );
    assert.equal(store(most, nameBytes), most);
    for (const size of [
      [most + 1, 1],
      [10 * most, 1],
      [1, nameBytes + 1],
      [1, 10 * nameBytes],
    ]) {
      assert.throws(() => store(...size), { code: "RANGE" });
    }
    assert.equal(rig.eval("radio.presets().length"), most);
  });

  it("hold for alerts and their history, while every alert is raised", async () => {
    const [[active], [remembered]] = [limits("Active alerts"), limits("Alert history")];
    const rig = await start({ load: "firmware", board: "pico", part: "si4707" });
    const issued = list(10 * active, (index) => `${101 + index}1200`);
    let isOver = false;
    rig.air.broadcastSame(
      issued.map((time) => sameMessage(`ZCZC-WXR-TOR-016045+0600-${time}-KBOI/NWS-`)),
      { onEnd: () => (isOver = true) },
    );
    rig.until(() => isOver, 3_600_000);
    rig.run(1000);
    assert.deepEqual(
      rig.values("alert").map((alert) => alert.issued),
      issued,
    );
    assert.equal(rig.eval("radio.alerts().length"), active);
    assert.deepEqual(
      rig.eval("radio.history()").map((alert) => alert.issued),
      issued.slice(-remembered).reverse(),
    );
  });
});

describe("the limits on files", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "si47xx-test-"))));
  after(() => rmSync(folder, { recursive: true }));

  for (const [what, read, at = 0] of [
    ["`radio.json`", loadConfig],
    ["A presets file", readPresets],
    ["A patch", readPatch, 1],
    ["An RDS log", readRdsLog],
    ["A SAME file", readSameFile],
    ["A scene", readScene],
    ["A program", readProgram],
  ]) {
    it(`refuse ${what} that is too large, and name the limit`, () => {
      const most = limits(what)[at];
      const file = join(folder, "large");
      writeFileSync(file, "");
      for (const bytes of [most + 1, 10 * most]) {
        truncateSync(file, bytes);
        assert.throws(() => read(file), {
          message: new RegExp(`limit of ${most.toLocaleString("en")} bytes`),
        });
      }
    });
  }

  it("hold for the lists in radio.json", () => {
    const letter = (index) => String.fromCharCode(65 + (index % 26));
    for (const [most, make] of [
      [
        limits("Counties")[0],
        (length) => ({ counties: list(length, (index) => `016${100 + index}`) }),
      ],
      [
        limits("`radio.json`")[1],
        (length) => ({
          weather: { mute: list(length, (index) => `X${letter(index / 26)}${letter(index)}`) },
        }),
      ],
    ]) {
      const resolve = (length) => resolveConfig({ part: "si4707", ...make(length) });
      resolve(most);
      for (const length of [most + 1, 10 * most])
        assert.throws(() => resolve(length), new RegExp(`\\b${most}\\b`));
    }
  });
});
