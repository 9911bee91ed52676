import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { packagePath } from "../../build/host/bundler/paths.js";
import { simulate } from "./in-process.js";
import { patchText } from "./support.js";

const FM = readFileSync(packagePath("examples/station-name.js"), "utf8");
const WEATHER = `I2C2.setup({ scl: B10, sda: B3 });
  var wb = require("Si47xxWB").attach(require("Si47xx").connect(I2C2, { reset: B4, int: B1 }));
  wb.on("alert", function (alert) { print(alert.event) });
  wb.tune(162550).then(function (tuned) { print(tuned.frequency) });`;
const TORNADO = "ZCZC-WXR-TOR-099001+0030-1001200-KXYZ/NWS-";

async function run(program, args = [], files = {}) {
  const result = await simulate(["--program", "my.js", ...args], { "my.js": program, ...files });
  assert.equal(result.status, 0, result.stderr + result.stdout);
  return result;
}

/** What is in Storage, without the modules' prefix. */
async function stored(program, args = [], files = {}) {
  const { values, stderr } = await run(
    program,
    [...args, "--eval", 'require("Storage").list()'],
    files,
  );
  return { names: values("result")[0].map((name) => name.replace(/^Si47xx\B/, "")), stderr };
}

describe("si47xx sim --program", () => {
  it("runs in place of the radio, with --eval as soon as it has loaded", async () => {
    const { named, values } = await run(FM, [
      "--eval",
      "[typeof fm, typeof radio]",
      "--seconds",
      "9",
    ]);
    assert.deepEqual(values("result"), [["object", "undefined"]]);
    assert.ok(named("result")[0].t < 9000);
    assert.deepEqual(values("print"), ["SOLDER  "]);
  });

  it("waits for a start that a power cut delays", async () => {
    const { values } = await run("var x = 7", ["--fault", "power-cut@0+2", "--eval", "x"]);
    assert.deepEqual([values("result"), values("error")], [[7], []]);
  });

  it("receives --rds, --same and a scene's messages", async () => {
    const log = [0, 1, 2, 3].map((part) => `1234 000${part} E0CD 4142\n`).join("");
    assert.deepEqual((await run(FM, ["--rds", "log"], { log: log.repeat(9) })).values("print"), [
      "ABABABAB",
    ]);
    const files = { same: TORNADO, scene: { steps: [{ send: TORNADO }] } };
    for (const flag of ["same", "scene"]) {
      const { values } = await run(WEATHER, ["--part", "si4707", `--${flag}`, flag], files);
      assert.deepEqual(values("print"), ["162550", "TOR"]);
    }
  });

  it("stores what it requires and what that may load, and the patch", async () => {
    assert.deepEqual((await stored('// require("Si47xxFM")\nrequire("Storage")')).names, [
      ".bootcde",
    ]);
    const { names } = await stored(FM, ["--patch", "patch"], { patch: patchText(4) });
    const has = (name) => names.includes(name);
    assert.deepEqual(
      ["FM", "RDS", "Seek", "Settings", "si47xx.patch"].filter((name) => !has(name)),
      [],
    );
    assert.deepEqual(["AM", "TX", "Debug"].filter(has), []);
  });

  it("has what the weather band loads on a part without SAME", async () => {
    assert.deepEqual((await run(WEATHER, ["--part", "si4737"])).values("print"), ["162550"]);
  });

  it("stores all that the part can use for a name that is computed", async () => {
    const { names } = await stored('var mode = "AM"; require("Si47xx" + mode)', [
      "--board",
      "wifi",
    ]);
    assert.deepEqual([names.includes("AM"), names.includes("TX")], [true, false]);
  });

  it("leaves out helpers that do not fit, unless it requires them, and says so", async () => {
    const large = `/*${"x".repeat(16_000)}*/require("Si47xxFM"); require("Si47xxRDSExtra");`;
    const { names, stderr } = await stored(large, ["--board", "pixl"]);
    const has = (name) => names.includes(name);
    assert.deepEqual(["RDSExtra", "Seek", "RDSData", "Settings"].filter(has), ["RDSExtra", "Seek"]);
    assert.match(stderr, /lack of room: Si47xxRDSData, .*Si47xxSettings/);
  });

  const TEXT =
    '#!/bin/x\n// Größe\nvar\u00a0a = "Łódź 東京 📻";\nprint(a, "\\é".length, `ü\n`.length, /é/.test("é"))';
  for (const [how, bytes] of [
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ]) {
    it(`reads ${how}, and gives the board its text as UTF-8`, async () => {
      assert.deepEqual((await run(bytes)).values("print"), ["Łódź 東京 📻 2 3 true"]);
    });
  }

  it("takes a legacy code page in comments", async () => {
    assert.deepEqual((await run(Buffer.from("print(1) // Größe", "latin1"))).values("print"), [
      "1",
    ]);
  });

  for (const [program, message, args = []] of [
    ["", /my\.js is empty/],
    ["1", /absent\.js: there is no such file/, ["--program", "absent.js"]],
    ["1", /my\.ts is TypeScript/, ["--program", "my.ts"]],
    ["1", /cannot be used with option '--blank'/, ["--blank"]],
    ["var a;\nvar = 1;", /my\.js, line 2: syntax error at "= 1;"/],
    ["\x1b[2J", /syntax error at "\?\[2J": Unexpected character '\\u001b'/],
    ['import x from "Si47xx"', /line 1: a board has no import/],
    ["var größe", /only ASCII in a name, unlike "größe"/],
    [Buffer.from('\nprint("é")', "latin1"), /line 2: this text is not UTF-8/],
    ['\n\nrequire("si47xxFm")', /line 3: there is no module "si47xxFm". Did you mean "Si47xxFM"/],
    ["require(`SSD1306`)", /no module "SSD1306". A program can require the driver's/],
    [`/*${"x".repeat(45_000)}*/require("Si47xx")`, /my\.js does not fit: .* Pico has 49152/],
  ]) {
    it(`refuses with ${message}`, async () => {
      const { status, stdout, stderr } = await simulate(["--program", "my.js", ...args], {
        "my.js": program,
      });
      assert.deepEqual([status, stdout], [1, ""]);
      assert.match(stderr, message);
    });
  }
});
