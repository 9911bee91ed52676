/** A simulated radio on the bench, for tests. docs/simulator.md shows how to use it. */
import assert from "node:assert/strict";
import { fitFirmware, PATCH_FILE, storedModules } from "../../build/host/bundler/index.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { hex } from "../../build/host/cli/sim/format.js";
import { isBoardElf } from "../../build/host/sim/board/arm/elf.js";
import { loadBuild } from "../../build/host/sim/board/arm/survey.js";
import { PROGRAM_FILE } from "../../build/host/sim/board/board.js";
import { decodeUtf8, encodeUtf8 } from "../../build/host/sim/board/values.js";
import { screenRows } from "../../build/host/sim/peripherals/screen.js";
import { SimulatedRadio } from "../../build/host/sim/radio.js";
import { World } from "../../build/host/sim/world.js";

const given = process.env.ESPRUINO || undefined;

/** The path of a Linux build of the interpreter, if there is one. */
export const ESPRUINO = given && !isBoardElf(given) ? given : undefined;

export const EMULATED_BOARDS = ["pico", "wifi", "mdbt42q", "pixl"];

/** The path of the ELF of a board's own build, if there is one. */
export function elfOf(board) {
  const named = process.env[`ESPRUINO_${board.toUpperCase()}`];
  if (named || !given || ESPRUINO) return named || undefined;
  return loadBuild(given).board.name === board ? given : undefined;
}

/** How long a wait may last unless told, in virtual ms. */
const PATIENCE = 600_000;
/** Each record of a rig keeps at least this many of its latest entries, and at most twice as many. */
const RECORD_LENGTH = 100_000;
const OUTPUT_ROLES = ["reset", "int", "buzzer", "alarm", "amplifierMute"];

/** Declares tests that need the real interpreter. Without one they are skipped, and say so. */
export function describeOnEspruino(title, declare) {
  if (ESPRUINO) describe(`${title}, on Espruino`, () => declare(ESPRUINO));
  else describe.skip(`${title}, on Espruino (set ESPRUINO to run this)`, () => declare(undefined));
}

/** Declares the same tests for both interpreters. Pass on what `declare` gets as `espruino`. */
export function describeOnBoth(title, declare) {
  describe(`${title}, in Node`, () => declare(undefined));
  describeOnEspruino(title, declare);
}

/** Declares tests for the own build of each of these boards. `declare` gets options for `startRig`. */
export function describeOnBoards(title, boards, declare) {
  for (const board of boards) {
    const espruino = elfOf(board);
    const suite = `${title}, on the emulated ${board}`;
    if (espruino) describe(suite, () => declare({ board, espruino }));
    else
      describe.skip(`${suite} (set ESPRUINO_${board.toUpperCase()} to run this)`, () =>
        declare({ board }));
  }
}

/** The same, and for each of those boards inside Node too. */
export function describeInNodeAndOnBoards(title, boards, declare) {
  for (const board of boards)
    describe(`${title}, on the ${board} in Node`, () => declare({ board }));
  describeOnBoards(title, boards, declare);
}

/** Each as it is stored, by name. */
let modules;

function record(list, entry) {
  if (list.push(entry) > 2 * RECORD_LENGTH) list.splice(0, RECORD_LENGTH);
}

/** The code with which a user would connect the driver to this wiring. */
function connectCode({ bus, pins, ports, address, clock }, options) {
  const { reset, int, sda, scl, sck, mosi, miso, sen } = pins;
  const literal = (fields) =>
    `{${Object.entries(fields)
      .filter(([, value]) => value)
      .map(([key, value]) => `${key}:${value}`)}}`;
  const common = { reset, int, address, clock: clock !== "crystal" && clock };
  const connect = (method, fields, port = "") =>
    `global.chip=require("Si47xx").${method}(${port}Object.assign(${literal({ ...common, ...fields })},${options}))`;
  const open = (name, kind, fields) =>
    `global.port=${name === "software" ? `new ${kind}()` : name};port.setup(${literal(fields)});`;
  if (bus === "3wire") return connect("connect3Wire", { sclk: sck, sdio: mosi, sen, gpo1: miso });
  if (bus === "i2c")
    return open(ports.i2c, "I2C", { sda, scl, bitrate: 400_000 }) + connect("connect", {}, "port,");
  const sdio = bus === "spi-sdio" && mosi;
  return (
    open(ports.spi, "SPI", { sck, mosi, miso, mode: sdio && 3, baud: 1_000_000 }) +
    connect("connectSPI", { sen, sdio, sclk: sdio && sck }, "port,")
  );
}

class Rig {
  /** Each `{ t, event, value }`, with text as Unicode. */
  events = [];
  /** Each `{ t, write }` or `{ t, read }`, in hex. */
  bus = [];
  /** Each `{ rule, message }`, of the chip and the board. */
  violations = [];
  uncaught = [];
  /** Each line that was printed. */
  printed = [];
  /** Why the board started, each time. */
  starts = [];
  /** By role, each `{ t, drive, pwm }` with which the board has driven that pin. */
  pinHistory = {};

  constructor(config, { world, stations, espruino, countVariables, chip, oled, clockRate }) {
    this.config = config;
    this.world = world ?? new World(stations);
    this.radio = new SimulatedRadio(this.world, config, { espruino, chip, oled, clockRate });
    ({
      board: this.board,
      chip: this.chip,
      encoder: this.encoder,
      buttons: this.buttons,
      screen: this.screen,
    } = this.radio);
    ({ air: this.air, clock: this.clock } = this.world);
    ({ storage: this.storage, meter: this.meter } = this.board);
    if (countVariables) this.meter.countsVariables = true;

    this.board.on("event", (event, value) => record(this.events, { t: this.now, event, value }));
    this.board.on("print", (text) => record(this.printed, decodeUtf8(text)));
    this.board.on("start", (cause) => record(this.starts, cause));
    this.board.on("uncaught", (message, stack) =>
      record(this.uncaught, `${message}\n${stack}`.trim()),
    );
    this.board.on("complaint", (message) => record(this.violations, { rule: "board", message }));
    this.chip.on("violation", (violation) => record(this.violations, violation));
    this.chip.on("write", (bytes) => record(this.bus, { t: this.now, write: hex(bytes) }));
    this.chip.on("read", (bytes) => record(this.bus, { t: this.now, read: hex(bytes) }));
    for (const role of OUTPUT_ROLES) {
      const pin = this.radio.pin(role);
      const history = (this.pinHistory[role] = []);
      pin?.on("output", () => record(history, { t: this.now, drive: pin.drive, pwm: pin.pwm }));
    }
  }

  /** Virtual time in ms. */
  get now() {
    return this.clock.now;
  }

  /** The commands that the chip has taken, in hex. */
  get writes() {
    return this.bus.flatMap(({ write }) => write ?? []);
  }

  /** The display, as 64 strings of "#" and ".". */
  get rows() {
    return screenRows(this.screen);
  }

  /** How many variables are in use, without garbage. Inside Node there is no count. */
  get variables() {
    return this.meter?.variables ?? this.eval("process.memory().usage");
  }

  /** The values of all events of this name so far. */
  values(name) {
    return this.events.filter(({ event }) => event === name).map(({ value }) => value);
  }

  run(ms) {
    this.world.runUntil(this.now + ms);
  }

  /** Runs until `condition()` holds or, given a name, until the next such event, whose value it returns. */
  until(condition, within = PATIENCE) {
    let found;
    const listener = (event, value) => event === condition && (found ??= { value });
    this.board.on("event", listener);
    const happened = this.world.runUntil(
      this.now + within,
      typeof condition === "string" ? () => Boolean(found) : condition,
    );
    this.board.off("event", listener);
    assert.ok(
      happened,
      [`Waited ${within} ms in vain for ${condition}`, ...this.uncaught].join("\n"),
    );
    return found?.value;
  }

  /** Types `code` and does not wait. The object returned gets `settled`, and `value` or `error`. */
  begin(code) {
    const call = { settled: false };
    this.board.evaluate(encodeUtf8(code), true, (outcome) =>
      Object.assign(call, outcome, { settled: true, t: this.now }),
    );
    return call;
  }

  /** Types `code` and returns its value, or what its promise gives. Throws its error, with `code`. */
  eval(code, within = PATIENCE) {
    const call = this.begin(code);
    const settled = this.world.runUntil(this.now + within, () => call.settled);
    assert.ok(settled, [`Not settled in ${within} ms: ${code}`, ...this.uncaught].join("\n"));
    if (!("error" in call)) return call.value;
    throw Object.assign(new Error(call.error?.message ?? String(call.error)), {
      code: call.error?.code,
    });
  }

  /** Records the events of these globals too. Those of `radio` always are. */
  listen(...names) {
    for (const name of names) this.eval(`$sim.listen(${name})`);
  }

  /** Sets the global `chip` to the driver, connected as wired. `options` is code for more of them. */
  connect(options = "{}") {
    this.eval(`${connectCode(this.config, options)};$sim.listen(chip)`);
  }

  /** Takes `{ kind, at, duration }` or a kind. Returns the time at which the fault ends. */
  inject(fault) {
    return this.radio.inject(typeof fault === "string" ? { kind: fault } : fault);
  }

  /** Cuts the power after this many more bytes of Storage writes, for a second. */
  cutPowerAfter(bytes) {
    this.storage.interruptAfter(bytes, () => this.inject("power-cut"));
  }

  /** Switches off and on again, keeping Storage. */
  restart() {
    this.run(this.inject({ kind: "power-cut", duration: 100 }) - this.now);
  }

  assertClean() {
    assert.deepEqual(
      { violations: this.violations, uncaught: this.uncaught },
      { violations: [], uncaught: [] },
    );
  }

  close() {
    this.board.powerOff();
  }
}

/**
 * Builds a radio and switches it on. Any option not named here is a key of radio.json.
 *
 * - `load`: "firmware" (the default), "modules", a list of the modules to install, or "nothing".
 * - `files`: more for Storage, by name. `patch`: the bytes of a patch.
 * - `espruino`: the path of a Linux build, or of a board's ELF, which then gives the default `board`.
 *   With an ELF the rig has a `meter`, which with `countVariables` keeps their peak too.
 * - `stations`: the air, in place of the built-in one. `world`: that of another rig, to share.
 * - `chip`: options of the chip that is fitted, where it is not what radio.json says.
 * - `oled`: options of the SSD1306.
 * - `clockRate`: 1.1 makes the board's clock 10% fast.
 * - `wait`: false returns at time 0, rather than at the firmware's `ready`.
 */
export async function startRig(options = {}) {
  const {
    load = "firmware",
    files = {},
    patch,
    wait = true,
    world,
    stations,
    espruino,
    countVariables,
    chip,
    oled,
    clockRate,
    ...choices
  } = options;
  if (espruino && isBoardElf(espruino)) choices.board ??= loadBuild(espruino).board.name;
  const config = { ...resolveConfig(choices), patchBytes: patch?.length ?? 0 };
  const rig = new Rig(config, { world, stations, espruino, countVariables, chip, oled, clockRate });
  const installed = {};
  if (load === "firmware") {
    installed[PROGRAM_FILE] = (await fitFirmware(config)).stored;
  } else if (load !== "nothing") {
    modules ??= await storedModules();
    for (const name of load === "modules" ? Object.keys(modules) : load)
      installed[name] = modules[name];
  }
  if (patch) installed[PATCH_FILE] = patch;
  for (const [name, data] of Object.entries({ ...installed, ...files }))
    rig.storage.install(name, data);
  rig.board.powerOn();
  if (wait && load === "firmware") rig.until("ready");
  return rig;
}
