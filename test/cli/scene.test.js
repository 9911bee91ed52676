import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseScene } from "../../build/host/cli/scene/read-scene.js";
import { si47xx, simulate } from "./in-process.js";

const TORNADO = "ZCZC-WXR-TOR-099001+0030-1001200-KXYZ/NWS-";
const WEATHER = { part: "si4707", counties: ["099001"], pins: { alarm: "A0" } };
const MUTABLE = { frequency: 101.1, pins: { amplifierMute: "A0" } };
const PART = { eval: "radio.chip.identify().then(function (chip) { return chip.part })" };
const FREQUENCY = { eval: "radio.status().frequency" };

async function play(scene, args = [], files = {}) {
  const run = await simulate(["--scene", "a.json", ...args], { "a.json": scene, ...files });
  assert.equal(run.status, 0, run.stderr);
  return run;
}

/** How long each step but the last took, in whole ms. */
function lengths({ named }) {
  const starts = named("step").map(({ t }) => t);
  return starts.slice(1).map((t, index) => Math.round(t - starts[index]));
}

describe("a scene", () => {
  it("begins once the radio is ready, takes its steps in turn, and ends with the last", async () => {
    const steps = [
      { wait: 1.5 },
      { turn: -3, ms: 200 },
      { press: 300 },
      { fault: "lost-int", ms: 700 },
      { fault: "lost-int", nowait: true },
      { eval: 'setTimeout(print, 900, "in"); setTimeout(print, 3000, "out")' },
      { wait: 1.5 },
    ];
    const run = await play({ steps });
    assert.deepEqual(run.values("step"), steps);
    assert.ok(run.named("step")[0].t >= run.named("ready")[0].t);
    assert.deepEqual(lengths(run).slice(0, 5), [1500, 600, 350, 700, 0]);
    assert.deepEqual(run.values("print"), ["in"]);
  });

  it("follows each --eval, and is cut short or outlasted by --seconds alone", async () => {
    const scene = {
      steps: [{ eval: 'setTimeout(print, 8000, "late"); 2' }, { wait: 5 }, { eval: "3" }],
    };
    const seen = async (...args) => {
      const { values } = await play(scene, ["--eval", "1", ...args]);
      return [...values("result"), ...values("print")];
    };
    assert.deepEqual(await seen("--fault", "nack@30"), [1, 2, 3]);
    assert.deepEqual(await seen("--seconds", "5"), [1, 2]);
    assert.deepEqual(await seen("--seconds", "20"), [1, 2, 3, "late"]);
  });

  it("replaces the stations, and changes their levels", async () => {
    const rssi = (kHz) => ({ eval: `radio.tune(${kHz}).then(function (t) { return t.rssi })` });
    const { values } = await play({
      stations: { "99.9 MHz": 50, 1010: 44 },
      steps: [rssi(101100), rssi(99900), { level: [99.9, 23] }, rssi(1010), rssi(99900)],
    });
    assert.deepEqual(values("result"), [10, 50, 44, 23]);
  });

  for (const board of ["pico", "pixl"]) {
    it(`turns, presses and holds the controls of a ${board}`, async () => {
      const pause = { wait: 1 };
      const { values } = await play({
        radio: { board, region: "eu" },
        steps: [
          { eval: "radio.tune(101.1)" },
          ...[{ turn: 1 }, pause, FREQUENCY, { turn: -3, ms: 1500 }, pause, FREQUENCY],
          // A short press goes to the volume, where a turn leaves the station alone.
          ...[{ press: 100 }, { turn: 1 }, pause, FREQUENCY, { wait: 15 }],
          // A long one opens the menu, where a turn changes neither.
          ...[{ press: 800 }, { turn: 1 }, pause, FREQUENCY],
        ],
      });
      assert.deepEqual(values("result").slice(1), [101200, 100900, 100900, 100900]);
      assert.deepEqual(
        values("volume").filter((volume) => volume !== 40),
        [41],
      );
    });
  }

  it("sends a message on the radio's channel, and reports what is heard and switched", async () => {
    const { values } = await play({ radio: WEATHER, steps: [{ send: TORNADO }] });
    const changes = (role) => values("pin").flatMap(({ name, on }) => (name === role ? on : []));
    assert.deepEqual([values("alert")[0].header, values("eom").length], [TORNADO, 1]);
    assert.deepEqual([values("audio")[0], values("audio").at(-1)], [63, 0]);
    assert.deepEqual(changes("alarm").slice(0, 1), [true]);
    assert.deepEqual(changes("buzzer").slice(0, 4), [true, false, true, false]);
  });

  it("sends elsewhere, without a header, and with a body of any length", async () => {
    const bare = { send: TORNADO, on: 162.4, tone: 0, voice: 0, endMarkers: 0 };
    const run = await play({
      radio: WEATHER,
      steps: [
        ...[bare, { ...bare, tone: 3000 }, { ...bare, voice: 5000 }, { ...bare, endMarkers: 1 }],
        ...[{ ...bare, nowait: true }, { send: [] }, { wait: 0 }],
      ],
    });
    const [headers, ...others] = lengths(run);
    const added = others.slice(0, 3).map((ms) => Math.round((ms - headers) / 100) * 100);
    assert.deepEqual([...added, others[3]], [5000, 8000, 300, 0]);
    assert.deepEqual([run.values("burst"), run.values("tone")[0]], [[], true]);
  });

  it("hears silence while the radio is muted or without power", async () => {
    const { values } = await play({
      radio: MUTABLE,
      steps: [
        ...["radio.mute(true)", "radio.mute(false)", "radio.volume(12)"].map((js) => ({
          eval: js,
        })),
        ...[{ eval: "A0.set()" }, { eval: "A0.reset()" }, { wait: 1 }, { fault: "power-cut" }],
      ],
    });
    assert.deepEqual(values("audio").slice(-7), [40, 0, 40, 12, 0, 12, 0]);
    assert.deepEqual(
      values("pin").slice(-2),
      [true, false].map((on) => ({ name: "amplifierMute", on })),
    );
  });

  it("alone gives those events, and leaves the buzzer out of readable lines", async () => {
    assert.deepEqual((await simulate(["--seconds", "5"])).values("audio"), []);
    const scene = { radio: WEATHER, steps: [{ send: TORNADO }] };
    const { stdout } = await si47xx(["sim", "--scene", "a.json"], { "a.json": scene });
    assert.match(stdout, /pin +name "alarm", on true/);
    assert.doesNotMatch(stdout, /buzzer/);
  });

  it("saves the display as it is at that step", async () => {
    const pause = { wait: 2 };
    const { cwd } = await play({
      steps: [pause, { png: "1.png" }, { press: 800 }, pause, { png: "2.png" }],
    });
    const [first, second] = ["1.png", "2.png"].map((name) =>
      readFileSync(join(cwd, name), "latin1"),
    );
    assert.match(first, /^.PNG/);
    assert.notEqual(first, second);
  });

  it("has its radio replaced by a named radio.json, and changed by flags", async () => {
    const scene = { radio: { part: "si4707" }, steps: [PART, { eval: "process.env.BOARD" }] };
    const files = { "radio.json": { board: "wifi" } };
    const found = async (written, ...args) => (await play(written, args, files)).values("result");
    assert.deepEqual(await found(scene), ["Si4707", "PICO_R1_3"]);
    assert.deepEqual(await found(scene, "--board", "pixl"), ["Si4707", "PIXLJS"]);
    assert.deepEqual(await found(scene, "radio.json"), ["Si4735", "ESPRUINOWIFI"]);
    assert.deepEqual(await found({ steps: scene.steps }), ["Si4735", "ESPRUINOWIFI"]);
  });

  it("stops when a message has no channel to go on", async () => {
    const scene = { radio: WEATHER, steps: [{ send: TORNADO }] };
    const { status, stderr } = await simulate(["--blank", "--scene", "a.json"], {
      "a.json": scene,
    });
    assert.equal(status, 1);
    assert.match(stderr, /a\.json: step 1: the radio was on no weather channel after 60 s/);
  });

  for (const [radio, step, message] of [
    [{ knob: false }, { turn: 1 }, /step 2: this radio has no knob/],
    [{ pins: { button: null } }, { press: 100 }, /step 2: this radio has no button/],
    [{ display: false }, { png: "a.png" }, /step 2: this radio has no display/],
    [{}, { png: "\x1b[2J/a.png" }, /step 2: Cannot write \\u001b\[2J\/a\.png: its folder/],
    [{}, { send: TORNADO }, /step 2: the si4735 has no weather band/],
    [{ pins: { buzzer: "A4" } }, { wait: 1 }, /a\.json: radio: pins\.buzzer/],
  ]) {
    it(`is refused before it runs: ${JSON.stringify([radio, step])}`, async () => {
      const scene = { radio, steps: [{ wait: 1 }, step] };
      const { status, stdout, stderr } = await simulate(["--scene", "a.json"], { "a.json": scene });
      assert.deepEqual([status, stdout], [1, ""]);
      assert.match(stderr, message);
    });
  }
});

describe("a scene file", () => {
  it("may be written as loosely as radio.json", () => {
    const text = '{ // note\n "Steps": [{ "Fault": "Power Cut", "MS": "500", "no_wait": True },] }';
    const [{ fault, ms, nowait }] = parseScene(text, "a.json").steps;
    assert.deepEqual([fault, ms, nowait], ["power-cut", 500, true]);
  });

  const second = (step) => ({ steps: [{ wait: 1 }, step] });
  for (const [scene, message] of [
    [[], /the top level: a list must be object/],
    [{}, /a scene needs "steps"/],
    [{ step: [] }, /"step" is not a key. Did you mean "steps"\?/],
    [{ radio: { prat: 1 }, steps: [] }, /radio: "prat" is not a key. Did you mean "part"\?/],
    [{ stations: { 50000: 1 }, steps: [] }, /station "50000": 50000 kHz is in no band/],
    [{ stations: { 162550: 1, 162.55: 2 }, steps: [] }, /162550 kHz is given twice/],
    [{ stations: { 162550: "loud" }, steps: [] }, /station "162550": level: "loud" must be number/],
    [second(5), /step 2: 5 is not a step/],
    [second({ ms: 5 }), /step 2: a step needs one of wait, turn/],
    [second({ ms: 5, trun: 1 }), /step 2: "trun" is not a kind of step. Did you mean "turn"\?/],
    [second({ wait: 1, press: 1 }), /step 2: "wait" and "press" need a step each/],
    [second({ wait: 1, ms: 1 }), /step 2: "ms" does not go with "wait"/],
    [second({ wait: -1 }), /step 2: wait: -1 must be >= 0/],
    [second({ wait: null }), /step 2: wait: null must be number/],
    [second({ turn: 1.5 }), /step 2: turn: 1.5 must be integer/],
    [second({ turn: 1001 }), /step 2: turn: 1001 must be <= 1000/],
    [second({ level: 18 }), /step 2: "level" takes a frequency and its level/],
    [second({ level: [162425, 18] }), /step 2: no station is on 162425 kHz/],
    [second({ send: "TOR" }), /step 2: "TOR" cannot be sent/],
    [second({ send: [TORNADO] }), /step 2: "send" takes a header as text/],
    [second({ send: [], vioce: 1 }), /step 2: "vioce" is not a key. Did you mean "voice"\?/],
    [second({ send: [], on: 101.1 }), /step 2: on: 101.1 is not a weather channel/],
    [second({ fault: "powercat" }), /step 2: fault: .* Did you mean "power-cut"\?/],
    [{ steps: [{ eval: 1 }, { png: "" }] }, /step 1: eval: .*\na.json: step 2: png: /],
  ]) {
    it(`is refused: ${JSON.stringify(scene)}`, () =>
      assert.throws(() => parseScene(JSON.stringify(scene), "a.json"), message));
  }
});
