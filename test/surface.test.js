/**
 * The public surface, which is frozen: a name may join these lists, but none may leave. Each list
 * is compared with the build, and each name has to stand in the manual as code.
 */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { BOARDS } from "../build/host/boards/index.js";
import { MODULES } from "../build/host/bundler/modules.js";
import { packagePath } from "../build/host/bundler/paths.js";
import { RADIO_FAULT_KINDS } from "../build/host/sim/radio.js";
import { blocks, codeSpans, commands, PAGES } from "./docs/manual.js";
import { inventPatch, useModules } from "./driver/modules.js";

const RECEIVER = "tune signal volume mute set agc";

/** By module; the others export nothing public. */
const EXPORTS = {
  Si47xx: "connect connectSPI connect3Wire",
  Si47xxFM: "attach",
  Si47xxAM: "attach",
  Si47xxSSB: "attach",
  Si47xxWB: "attach",
  Si47xxTX: "attach",
  Si47xxDebug: "attach",
  Si47xxSAME: "create",
  Si47xxRDS: "create",
  Si47xxRDSData: "attach",
  Si47xxRDSExtra: "attach",
};
const HELPERS = "SPI 3Wire Clock Patch Receiver Seek Properties Settings";

const attached = (name) => `require("Si47xx${name}").attach(chip)`;
const created = (name) => `require("Si47xx${name}").create(print, {})`;

/** The code that gives an object, the pages that describe it, and its members. */
const OBJECTS = [
  ["chip", "driver", "identify command getProperty setProperty powerDown gpo"],
  [attached("FM"), "driver", `${RECEIVER} seek scan cancel`],
  [attached("AM"), "driver", `${RECEIVER} seek scan cancel band`],
  [attached("SSB"), "driver", `${RECEIVER} bandwidth`],
  [attached("WB"), "driver weather", `${RECEIVER} scan findBest alerts`],
  [attached("TX"), "transmitter", "tune power set rds levels measure scan group buffers"],
  [attached("Debug"), "driver", "get set dump trace"],
  [created("RDS"), "rds", "group gap reset raw values lost"],
  [created("SAME"), "weather", "burst close work age alerts"],
];

const EVERY_RADIO = "chip driver tune band step volume mute status doctor watchdog help";
const PRESETS = "presets preset savePreset deletePreset";
const FM = `${PRESETS} seek scan cancel scanPresets`;
const WEATHER = "silence listen alerts history trouble testAlarm";
const TRANSMITTER = "transmit levels";

/** What each kind of radio has beside EVERY_RADIO. */
const RADIOS = [
  [{ board: "pico", part: "si4735" }, FM],
  [{ board: "pixl", part: "si4735" }, FM.replace(" deletePreset", "")],
  [{ board: "pico", part: "si4735", patch: inventPatch(9) }, FM],
  [{ board: "pico", part: "si4707" }, `${PRESETS} ${WEATHER} scan set get`],
  [{ board: "pico", part: "si4713" }, `${TRANSMITTER} scan`],
  [{ board: "wifi", part: "si4737" }, `${FM} ${WEATHER}`],
  [{ board: "wifi", part: "si4721" }, `${FM} ${TRANSMITTER}`],
];

const EVENTS = `fault recovered tuned progress signal silence drain alert eom expired tone burst
  pi ps rt pty tp ta music di ct af rtplus callsign network ecc ptyn longps ert eon group
  ready band volume mute unsaved alarm trouble dial transmit`;

const ERROR_CODES = "NO_CHIP BUS TIMEOUT REJECTED RANGE UNSUPPORTED CANCELLED BUSY PATCH";

const FAULTS = `brownout nack hang no-clock lost-int noisy-int garbage unplug unplug-display
  storage-full power-cut stall stuck-port bluetooth-link`;

const CHOICES = "--board --part --bus --region";
const LINK = `${CHOICES} --port --baud`;
const COMMANDS = {
  sim: `${CHOICES} --patch --rds --same --eval --seconds --fault --trace --json --save-rds --png
    --listen --blank --espruino --scene --program`,
  wiring: CHOICES,
  flash: `${LINK} --patch --modules --allow-unknown-counties`,
  repl: LINK,
  "presets export": `${LINK} --force`,
  "presets import": LINK,
  build: `${CHOICES} --patch --modules --out --storage`,
};

/** The keys of radio.json, by section. */
const KEYS = {
  "": `$schema board part bus region address clock patch pins display knob frequency volume counties
    weather rds ssb transmit`,
  pins: "reset int sda scl sck mosi miso sen encoderA encoderB button buzzer alarm amplifierMute",
  weather: "channel alertVolume alertSeconds remind wakeFor mute",
  rds: "followAF trafficVolume",
  ssb: "ppm",
  transmit: "frequency power ps rt pi callsign pty stereo lineLevel digital",
};

const words = (text) => text.split(/\s+/).filter(Boolean);
const read = (path) => readFileSync(packagePath(path), "utf8");

/** Asserts that `actual` has just these names, and that these pages under docs/ have them all. */
function assertPinned(actual, expected, pages) {
  assert.deepEqual([...new Set(actual)].sort(), words(expected).sort());
  const code = words(pages)
    .map((name) => `docs/${name}.md`)
    .flatMap((page) => [...codeSpans(page), ...blocks(page, "js"), ...blocks(page, "json")]);
  const written = new Set(code.join(" ").match(/[\w$-]+/g));
  assert.deepEqual(
    words(expected).filter((name) => !written.has(name)),
    [],
    `Not in ${pages}`,
  );
}

/** Private names have one or two letters. Every object has `emit`, and keeps its handlers in `#on…`. */
function membersOf(rig, code) {
  return rig.eval(`Object.keys(${code})`).filter((name) => !/^(..?|emit|#on.*)$/.test(name));
}

describe("the public surface", () => {
  const start = useModules();

  it("has these modules and exports", async () => {
    const helpers = words(HELPERS).map((name) => `Si47xx${name}`);
    assertPinned(Object.keys(MODULES), [...Object.keys(EXPORTS), ...helpers].join(" "), "driver");
    const rig = await start();
    for (const name of Object.keys(MODULES)) {
      assertPinned(membersOf(rig, `require("${name}")`), EXPORTS[name] ?? "", "driver rds weather");
    }
  });

  for (const [code, pages, members] of OBJECTS) {
    it(`has these members in ${code}`, async () => {
      assertPinned(membersOf(await start(), code), members, pages);
    });
  }

  for (const [options, members] of RADIOS) {
    const { board, part, patch } = options;
    it(`has these members in the radio of an ${part} on ${board}${patch ? ", with SSB" : ""}`, async () => {
      const rig = await start({ load: "firmware", ...options });
      assertPinned(membersOf(rig, "radio"), `${EVERY_RADIO} ${members}`, "repl");
    });
  }

  it("has these events", () => {
    const source = ["src", "firmware"]
      .flatMap((folder) =>
        readdirSync(packagePath(folder), { recursive: true }).map((name) => `${folder}/${name}`),
      )
      .filter((path) => path.endsWith(".ts"))
      .map(read)
      .join();
    const emitted = [...source.matchAll(/\b(?:emit|_report|_announce)\(\s*"(\w+)"/g)].map(
      ([, name]) => name,
    );
    // The RDS texts share one place that emits them.
    const texts = /type TextName =[^;]*/.exec(source)[0].match(/(?<=")\w+(?=")/g);
    assertPinned([...emitted, ...texts], EVENTS, "repl");
  });

  it("has these error codes", () => {
    const [declaration] = read("src/errors.ts").match(/type ErrorCode =[^;]*/);
    assertPinned(declaration.match(/\b[A-Z_]{3,}\b/g), ERROR_CODES, "troubleshooting");
  });

  it("has these boards and faults", () => {
    assertPinned(
      BOARDS.map(({ name }) => name),
      "pico wifi mdbt42q pixl esp32",
      "configuration",
    );
    for (const page of ["simulator", "troubleshooting"])
      assertPinned(RADIO_FAULT_KINDS, FAULTS, page);
  });

  it("has these commands and flags", () => {
    const actual = commands();
    assert.deepEqual(Object.keys(actual), Object.keys(COMMANDS));
    for (const [name, flags] of Object.entries(COMMANDS)) {
      const page = name === "sim" ? "simulator" : "getting-started";
      assert.ok(PAGES[`docs/${page}.md`].includes(`si47xx ${name}`), name);
      assertPinned(
        actual[name].options.map(({ long }) => long),
        flags,
        `${page} configuration`,
      );
    }
  });

  it("has these keys in radio.json", () => {
    const schema = JSON.parse(read("radio.schema.json"));
    for (const [section, keys] of Object.entries(KEYS)) {
      const { properties } = section ? schema.properties[section] : schema;
      assertPinned(Object.keys(properties), keys, "configuration");
    }
  });
});
