/**
 * Draws the pictures in docs/images: `make compile && node test/panel/screens.js [FOLDER]`.
 * Set ESPRUINO to get the font that boards have; inside Node the simulator has its own.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { screenPng } from "../../build/host/sim/peripherals/screen.js";
import { ESPRUINO } from "../support/rig.js";
import { NAME, PATCH, startBench, STATUS, TEXT, TORNADO } from "./bench.js";

const folder = process.argv[2] ?? fileURLToPath(new URL("../../docs/images", import.meta.url));

async function photograph(options, session) {
  const bench = await startBench({ espruino: ESPRUINO, ...options });
  const snap = (name) => writeFileSync(join(folder, `${name}.png`), screenPng(bench.rig.screen));
  try {
    session(bench, snap);
    bench.rig.assertClean();
  } finally {
    bench.rig.close();
  }
}

await photograph({ tune: 101.1, patch: PATCH }, (bench, snap) => {
  bench.waitFor(STATUS, "13:00");
  snap("fm");
  bench.press();
  snap("volume");
  bench.openMenu();
  bench.turn(1);
  snap("menu");
  bench.openMenu();
  bench.choose("Scan");
  bench.rig.until(() => bench.chip.frequency > 92_000);
  snap("scan");
  bench.press();
  bench.rig.eval('radio.presets([{name:"Meridian",frequency:6050}])');
  bench.choose("Preset");
  bench.turn(1);
  bench.rig.run(1000);
  snap("preset");
  bench.rig.eval('radio.band("usb")');
  bench.rig.eval("radio.tune(14250)");
  bench.rig.run(11_000);
  snap("ssb");
  bench.rig.inject({ kind: "unplug", duration: Infinity });
  bench.turn(1);
  bench.waitFor(NAME, "Fault", { inverted: true });
  snap("fault");
});

await photograph({ part: "si4707" }, (bench, snap) => {
  snap("standby");
  bench.rig.air.broadcastSame([TORNADO]);
  bench.waitFor(STATUS, "min");
  snap("alert");
});

await photograph({ part: "si4707", stations: [] }, (bench, snap) => {
  bench.waitFor(TEXT, "No weather signal", { within: 120_000 });
  snap("trouble");
});

await photograph({ board: "pixl", tune: 104.7 }, (bench, snap) => {
  bench.waitFor(STATUS, "13:00");
  snap("pixl");
});

const station = { frequency: 99.9, ps: "GARAGE", rt: "Live from the workbench" };
await photograph({ part: "si4713", transmit: station }, (bench, snap) => {
  bench.waitFor(STATUS, "dBFS");
  snap("transmit");
});
