import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { storedModules } from "../../build/host/bundler/index.js";
import { packagePath } from "../../build/host/bundler/paths.js";
import { buildAhead } from "../cli/support.js";
import { ESPRUINO } from "./bare-board.js";
import { scratchFolder } from "./support.js";

const COMMAND = packagePath("bin/si47xx.js");

// These take real time, so they run once: on the real interpreter where there is one.
describe(`the commands, on a blank simulated board in ${ESPRUINO ? "Espruino" : "Node"}`, () => {
  const cwd = scratchFolder();
  const CHOICES = { part: "si4707", weather: { channel: 162.55 }, display: false, knob: false };
  const PRESETS = [
    { name: 'Café ");x(\\', frequency: 162475, band: "wb" },
    { name: "", frequency: 162400, band: "wb" },
  ];
  const events = [];
  let simulator, port, firstFlash;

  function si47xx(args, input = "") {
    return new Promise((resolve) => {
      const done = (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr });
      const all = args.includes("--port") ? args : [...args, "--port", port];
      execFile(process.execPath, [COMMAND, ...all], { cwd }, done).stdin.end(input);
    });
  }

  async function succeeds(args, input) {
    const { status, stdout, stderr } = await si47xx(args, input);
    assert.equal(status, 0, stderr);
    return stdout;
  }

  async function fails(args, message) {
    const { status, stderr } = await si47xx(args);
    assert.match(stderr, message);
    assert.equal(status, 1);
  }

  async function nextEvent(name) {
    for (let waited = 0; waited < 60000; waited += 50) {
      const index = events.findIndex(({ event }) => event === name);
      if (index >= 0) return events.splice(0, index + 1)[index].value;
      await sleep(50);
    }
    assert.fail(`The simulator reported no ${name}.`);
  }

  /** A bad cable to the simulator, which changes a character in each piece of an upload. */
  async function startBadCable() {
    const server = createServer((near) => {
      const far = connect(Number(new URL(port).port), "127.0.0.1").on("error", () => {});
      far.pipe(near.setEncoding("latin1"));
      near.on("error", () => {}).on("close", () => far.destroy());
      near.on("data", (text) => far.write(text.replace(/(?<=put\(384,atob\(..)./, "_"), "latin1"));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    return { server, address: `tcp://127.0.0.1:${server.address().port}` };
  }

  buildAhead(CHOICES, { board: "wifi" });
  before(storedModules);

  before(async () => {
    writeFileSync(join(cwd, "radio.json"), JSON.stringify(CHOICES));
    simulator = spawn(process.execPath, [COMMAND, "sim", "--listen", "0", "--blank", "--json"], {
      cwd,
      env: { ...process.env, ESPRUINO: ESPRUINO ?? "" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    createInterface(simulator.stdout).on("line", (line) => events.push(JSON.parse(line)));
    port = await nextEvent("listening");
    firstFlash = await succeeds(["flash"]);
  });

  after(() => simulator.kill());

  it("flashes a radio that names its chip, and starts by itself after a restart", async () => {
    assert.match(firstFlash, /Found Espruino Pico.*Verified.*Its chip is an Si4707-B20/s);
    await nextEvent("ready");
    await succeeds(["repl"], "E.reboot()\n");
    assert.equal(await nextEvent("restart"), "reboot");
    assert.equal((await nextEvent("tuned")).frequency, 162550);
    assert.match(await succeeds(["repl"], "radio.status().frequency\n"), /^=162550\r?$/m);
  });

  it("refuses another board, and leaves its radio running", async () => {
    writeFileSync(join(cwd, "usual.json"), "{}");
    await fails(
      ["flash", "usual.json", "--board", "wifi"],
      /Wrong board.* is Espruino Pico.* --board pico/,
    );
    assert.match(await succeeds(["repl"], "typeof radio\n"), /="object"/);
  });

  it("keeps imported presets through a corrupted upload and a good one", async () => {
    writeFileSync(join(cwd, "in.json"), JSON.stringify(PRESETS));
    assert.match(await succeeds(["presets", "import", "in.json"]), /2 presets, in place of 0/);

    const { server, address } = await startBadCable();
    await fails(["flash", "--port", address], /upload of .bootcde was corrupted/).finally(() =>
      server.close(),
    );
    await fails(["flash", "--port", address], /connection was refused/);
    await fails(["presets", "export", "out.json"], /No radio with presets is running/);

    assert.match(await succeeds(["flash"]), /Kept the stored settings/);
    await succeeds(["presets", "export", "out.json"]);
    assert.deepEqual(JSON.parse(readFileSync(join(cwd, "out.json"), "utf8")), PRESETS);
    await fails(["presets", "export", "out.json"], /exists already/);
  });

  it("passes on the radio's refusal of a preset", async () => {
    writeFileSync(join(cwd, "fm.json"), '[{ "frequency": 101.1 }]');
    await fails(["presets", "import", "fm.json"], /no band for 101100/);
  });

  it("installs modules that a program can tune with", async () => {
    assert.match(await succeeds(["flash", "--modules", "WB"]), /Removed the radio firmware/);
    // The command leaves after a second of silence, which a power-up on a busy host can outlast.
    const program = `var beat = setInterval(function () { print(".") }, 100);
      I2C2.setup({ scl: B10, sda: B3, bitrate: 400000 });
      var chip = require("Si47xx").connect(I2C2, { reset: B4, int: B1 });
      require("Si47xxWB").attach(chip).tune(162425).then(function (t) { clearInterval(beat); print("at", t.frequency) });`;
    assert.match(await succeeds(["repl"], program), /at 162425/);
  });
});
