/** The examples of docs/driver.md, typed as they stand. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describeOnBoth } from "../support/rig.js";
import { inventPatch, useModules } from "./modules.js";

const MANUAL = readFileSync(new URL("../../docs/driver.md", import.meta.url), "utf8");
const [connect, ...examples] = [...MANUAL.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

/** For each example after the first: the radio that it is for, and what it prints. */
const EXPECTED = [
  ["SPI", { bus: "spi" }, /D60/],
  ["SPI reading SDIO", { bus: "spi-sdio" }, /D60/],
  ["3-wire", { bus: "3wire" }, /D60/],
  ["FM", {}, /101100.*SOLDER/s],
  ["AM", {}, /6050/],
  ["SSB", { patch: inventPatch(9) }, /14074\.3.*usb/s],
  ["weather band", { part: "si4707" }, /162475/],
  ["transmitter", { part: "si4713" }, /101100.*power\W+100/s],
  ["signal thresholds", {}, /rssi\W+level\W+low/],
  ["debugging", {}, /VALUE=40 \(RX_VOLUME\).*RX_VOLUME\W+value\W+40/s],
];

describeOnBoth("the driver's manual", (espruino) => {
  const start = useModules(espruino);

  it("has no example without a test", () => assert.equal(examples.length, EXPECTED.length));

  EXPECTED.forEach(([name, options, printed], at) => {
    it(`shows ${name}`, async () => {
      const code = examples[at];
      const load = [...new Set(modulesFor(code))];
      const rig = await start({ board: "wifi", load, connect: false, ...options });
      if (!options.bus) rig.eval(connect);
      rig.eval(code);
      if (options.bus) rig.eval("chip.identify().then(print)");
      rig.run(3000);
      assert.match(rig.printed.join("\n"), printed);
    });
  });
});

/** What the manual's tables say that this code needs, and no more. */
function modulesFor(code) {
  const rows = MANUAL.split("\n")
    .filter((line) => line.startsWith("| `Si47xx"))
    .map((line) => line.split("|").slice(1, -1));
  const named = (text) => text.match(/Si47xx\w*/g) ?? [];
  const isUsed = (cell) =>
    [...cell.matchAll(/`(\w+)`/g)].some(([, word]) => new RegExp(`[."]${word}["(]`).test(code));
  const needed = rows.flatMap(([modules, second, needs]) => {
    if (needs === undefined) return isUsed(second) ? named(modules) : [];
    return isUsed(modules) ? [...named(modules), ...named(needs)] : [];
  });
  return ["Si47xx", ...needed];
}
