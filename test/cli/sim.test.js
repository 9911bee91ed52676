import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PNG } from "pngjs";
import { packagePath } from "../../build/host/bundler/paths.js";
import { describeOnEspruino } from "../support/rig.js";
import { si47xx, simulate } from "./in-process.js";
import { buildAhead, withEvents } from "./support.js";

const COMMAND = [packagePath("bin/si47xx.js"), "sim"];
/** Group 0A of a station 0x1234 that is called "TEST FM". */
const NAME_GROUPS = ["5445", "5354", "2046", "4D20"]
  .map((text, part) => `1234 000${part} E0CD ${text}\n`)
  .join("");

describe("si47xx sim", () => {
  buildAhead({}, { part: "si4713" });
  let folder;
  const options = () => ({ cwd: folder, env: { ...process.env, ESPRUINO: "" }, encoding: "utf8" });
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "si47xx-test-"))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const run = (...args) => spawnSync(process.execPath, [...COMMAND, ...args], options());

  const runJson = (...args) => withEvents(run("--json", ...args));

  it("ends by itself without a terminal, in readable lines", () => {
    const { status, stdout } = run();
    assert.equal(status, 0);
    assert.match(stdout, /^ +\d+\.\d{3} {2}ps +"HARBOUR "$/m);
  });

  it("gives the result or error of each --eval in turn, and the bus traffic", async () => {
    const lines = ['radio.tune("101.1 MHz")', "radio.volume(99)", '"é".length', "nothing"];
    const { status, values } = await simulate([
      "--trace",
      ...lines.flatMap((line) => ["--eval", line]),
    ]);
    assert.equal(status, 0);
    assert.deepEqual([values("result")[0].frequency, values("result")[1]], [101100, 2]);
    assert.deepEqual(
      values("error").map(({ code }) => code),
      ["RANGE", null],
    );
    assert.ok(values("bus").some(({ write }) => write === "20 00 27 7E 00"));
  });

  it("plays an RDS log to its last group", async () => {
    const log = "1234 F000 0000 0000\n".repeat(400) + NAME_GROUPS.repeat(3);
    const { status, values } = await simulate(["--rds", "a.spy"], { "a.spy": log });
    assert.deepEqual([status, values("pi"), values("ps")], [0, [0x1234], ["TEST FM "]]);
  });

  it("broadcasts SAME messages to a weather radio, and to no other", async () => {
    const header = "ZCZC-WXR-TOR-039173+0030-1591829-KCLE/NWS-";
    const files = { "same.txt": `${header}\n` };
    const weather = await simulate(["--part", "si4707", "--same", "same.txt"], files);
    assert.deepEqual(
      [weather.status, weather.values("alert").map((alert) => alert.header)],
      [0, [header]],
    );
    assert.equal(weather.values("eom").length, 1);
    const { status, stderr } = await simulate(["--same", "same.txt"], files);
    assert.deepEqual([status, /--same needs/.test(stderr)], [1, true]);
  });

  it("saves what a transmitter sends, as a log that a receiver plays", () => {
    const transmit = 'radio.transmit({ frequency: 99.9, ps: "ROUND" })';
    assert.equal(
      run("--part", "si4713", "--eval", transmit, "--seconds", "9", "--save-rds", "tx.spy").status,
      0,
    );
    assert.equal(runJson("--rds", "tx.spy").values("ps").at(-1).trim(), "ROUND");
    assert.match(run("--seconds", "1", "--save-rds", "none.spy").stderr, /transmitted no RDS/);
    assert.deepEqual(readdirSync(folder), ["tx.spy"]);
  });

  it("injects faults, and runs on until the radio has had time to recover", async () => {
    const { status, events } = await simulate([
      "--fault",
      "power-cut@30+2",
      "--fault",
      "brownout@5",
    ]);
    const course = events.filter(({ event }) => /^(fault|recovered|restart|ready)$/.test(event));
    assert.deepEqual(
      [status, course.map(({ event }) => event)],
      [0, ["ready", "fault", "recovered", "restart", "ready"]],
    );
    assert.equal(course[3].t, 32_000);
  });

  it("saves the display", () => {
    assert.equal(run("--seconds", "3", "--png", "display.png").status, 0);
    const { width, data } = PNG.sync.read(readFileSync(join(folder, "display.png")));
    assert.deepEqual([width, new Set(data.filter((_, index) => index % 4 === 0)).size], [512, 2]);
  });

  for (const [event, code] of [
    ["uncaught", 'setTimeout(function () { throw new Error("no") }, 1)'],
    [
      "violation",
      "I2C2.setup({ sda: B3, scl: B10 }); digitalWrite(B4, 1); getTime(); I2C2.writeTo(0x11, [0x20, 0, 0x27, 0x7e, 0])",
    ],
  ]) {
    it(`exits with 1 after reporting ${event}`, () => {
      const { status, values } = runJson("--blank", "--eval", code);
      assert.deepEqual([status, values(event).length > 0], [1, true]);
    });
  }

  for (const [args, message] of [
    [["--seconds", "soon"], /number of seconds/],
    [["--fault", "fire@5"], /The kinds are brownout/],
    [["--fault", "nack@-1"], /number of seconds/],
    [["--listen", "70000"], /Give a port/],
    [["--rds", "absent.spy"], /absent\.spy: there is no such file/],
    [["--png", "absent/display.png"], /folder is missing/],
  ]) {
    it(`refuses ${args.join(" ")}`, async () => {
      const { status, stdout, stderr } = await si47xx(["sim", ...args]);
      assert.deepEqual([status, stdout], [1, ""]);
      assert.match(stderr, message);
    });
  }

  it("offers the console on loopback, though not to a browser", async () => {
    const child = spawn(
      process.execPath,
      [...COMMAND, "--blank", "--json", "--listen", "0"],
      options(),
    );
    try {
      const [line] = await once(createInterface(child.stdout), "line");
      const { hostname, port } = new URL(JSON.parse(line).value);
      assert.equal(hostname, "127.0.0.1");
      await once(
        connect(port, hostname).end("POST / HTTP/1.1\r\n\r\nvar posted = 1\n").resume(),
        "close",
      );
      const socket = connect(port, hostname);
      socket.write('\x10print("is", typeof posted)\n');
      for await (const answer of createInterface(socket)) {
        if (!answer.startsWith("is")) continue;
        assert.equal(answer, "is undefined");
        break;
      }
      assert.match(run("--blank", "--listen", port).stderr, /it is in use/);
    } finally {
      child.kill();
    }
    assert.deepEqual(await once(child, "exit"), [0, null]);
  });

  describeOnEspruino("the same run", (espruino) => {
    it("gives the same events at the same times", () => {
      const eventsOf = (...args) =>
        runJson("--seconds", "4", "--eval", "radio.seek()", ...args).events.map((each) => ({
          ...each,
          t: Math.round(each.t / 10),
        }));
      const events = eventsOf();
      assert.ok(events.some(({ event }) => event === "ps"));
      assert.deepEqual(eventsOf("--espruino", espruino), events);
    });
  });
});
