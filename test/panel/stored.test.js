/** The files in stored-1/ are what format 1 wrote. They must never change, and must always open. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../build/host/bundler/paths.js";
import { useModules } from "../driver/modules.js";
import { describeOnBoth } from "../support/rig.js";

const FOLDER = new URL("stored-1/", import.meta.url);
const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder))]),
  );
const files = filesIn(FOLDER);
/** The same format, with the weather radio's own choices and a warning that nobody has answered. */
const STORM = filesIn(new URL("stored-1-storm/", import.meta.url));
const DAY_MS = 86_400_000;

describe("what the first release stored", () => {
  it("has both copies of every record", () => {
    const records = readdirSync(packagePath("firmware"), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .flatMap((name) => [
        ...readFileSync(packagePath(`firmware/${name}`), "utf8").matchAll(/RECORD = "(.*)"/g),
      ])
      .flatMap(([, record]) => [`${record}.0`, `${record}.1`]);
    assert.deepEqual(Object.keys({ ...files, ...STORM }).sort(), records.sort());
  });
});

describeOnBoth("what the first release stored", (espruino) => {
  const start = useModules(espruino);
  const open = (part) => start({ load: "firmware", board: "pico", part, files });

  it("gives a receiver its stations and presets", async () => {
    const rig = await open("si4735");
    const place = () => {
      rig.run(100);
      return [rig.chip.state.frequency, rig.chip.state.volume];
    };
    assert.deepEqual(place(), [6050, 25]);
    rig.eval('radio.band("fm")');
    assert.deepEqual(place(), [92_500, 31]);
    assert.deepEqual(rig.eval("radio.presets()"), [
      { name: 'Café "€" \\u00e9', frequency: 88_100, band: "fm" },
      { name: "News", frequency: 810, band: "mw" },
    ]);
  });

  it("gives a weather radio its history", async () => {
    const rig = await open("si4707");
    assert.deepEqual(rig.eval("radio.history()"), [
      { event: "TOR", name: "Tornado Warning", issued: "1232023", damaged: false },
      { event: "RWT", name: "Required Weekly Test", issued: "1211800", damaged: false },
    ]);
    if (espruino) return;
    // It has counted one day without a test, so the next is its second.
    rig.run(DAY_MS + 20_000);
    assert.match(rig.eval('require("Storage").read("si47xx.wx.1")'), /"days":2\b/);
  });

  it("gives a weather radio its channel, its counties and its unheeded warnings", async () => {
    const rig = await start({ load: "firmware", board: "pico", part: "si4707", files: STORM });
    const { frequency, alerts, alarm } = rig.eval("radio.status()");
    assert.deepEqual([frequency, alarm], [162_550, "Tornado Warning"]);
    assert.deepEqual(alerts, [
      { event: "TOR", name: "Tornado Warning", severity: "warning", minutes: 30 },
    ]);
    assert.deepEqual(rig.eval("radio.get()"), { counties: ["037183", "016045"] });
  });

  it("puts a transmitter back on the air", async () => {
    const { carrier, power, ps, rt } = (await open("si4713")).eval("radio.status()");
    assert.deepEqual([carrier, power, ps, rt], [88_300, 100, "Café", "Live from the bench"]);
  });
});
