/** All that can happen to a radio, for a mix to deal from. Each operation is `[title, action]`. */
import { programmeSource } from "../../build/host/sim/air/programme.js";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { RADIO_FAULT_KINDS } from "../../build/host/sim/radio.js";

/** Its contacts bounce over three times a millisecond, which is more than an nRF52 can call a function. */
export const OUTRUNNING_SPIN = "a spin that outruns the board";

const COUNTIES = Array.from({ length: 31 }, (_, index) => `0${39001 + 2 * index}`);
/** The listener's county comes last, so that the whole list is searched. */
export const COUNTY = COUNTIES.at(-1);
export const longestHeader = (event, minute = 0) =>
  `ZCZC-WXR-${event}-${COUNTIES.join("-")}+0000-${1651200 + minute}-KCLE/NWS-`;

/** Its PI code stands for a call sign. */
export const US_STATION = {
  name: "KQED",
  band: "fm",
  frequency: 97_100,
  rssi: 55,
  stereo: true,
  rds: programmeSource({
    pi: 0x3aab,
    names: ["NEWS AND", "MUSIC"],
    pty: 22,
    texts: [{ artist: "The Long Wires", title: "A Title That Fills the Rest of the RadioText" }],
    utcOffset: -480,
  }),
};
const EUROPEAN_KHZ = 88_100;

/** For each public function of `radio`, lists of arguments that some radio takes. */
export const CALLS = {
  tune: ["101.1", '"89,7 MHz"', '"810k"', "6050", "171", "162.55"],
  band: ['"fm"', '"mw"', '"49m"', '"usb"', '"wb"', '"tx"'],
  step: ["1", "-20"],
  volume: ["25"],
  mute: ["", "false"],
  status: [""],
  doctor: [""],
  watchdog: ["false", "true"],
  help: [""],
  seek: ["", "false"],
  scan: ["", "{limit:2,names:true}"],
  cancel: [""],
  scanPresets: [""],
  presets: ["", '[{name:"Caf\\xc3\\xa9",frequency:101.1},{frequency:"88.1 MHz"}]'],
  preset: ["1", "2"],
  savePreset: ["", '"A name"'],
  deletePreset: ["1"],
  silence: [""],
  listen: ["", "false"],
  alerts: [""],
  history: [""],
  trouble: [""],
  testAlarm: [""],
  transmit: [
    '{frequency:"99.9 MHz",ps:"A NAME IN SEVERAL PARTS",rt:"Live from the bench"}',
    '{artist:"Pilot Tone",title:"Nineteen Kilohertz"}',
    '{power:100,lineLevel:300,compressor:"minimal"}',
    "{onAir:false}",
    "{onAir:true}",
    "{power:1}",
  ],
  levels: [""],
};
const BAD_ARGUMENTS = ["-1", "1e9", "NaN", "null", '"x"', "[{}]", "{frequency:[]}"];

/** A scan of short wave would go on for a quarter of an hour. */
const LONGEST_CALL_MS = 8000;
const LONGEST_MENU = 9;
/** Longer than the watchdog waits. */
const STALL_MS = 25_000;
/** Longer than the radio waits before it saves its settings. */
const REST_MS = 11_000;

/** Fills Storage with a deleted file, so that the next save has to compact it. */
export const WEAR_STORAGE = `(function (storage) {
  if (storage.getFree() < 100) return;
  storage.write("worn", "x", 0, storage.getFree() - 64);
  storage.erase("worn");
})(require("Storage"))`;

export function operations(bench, random) {
  const { rig } = bench;
  const pick = (list) => list[random.between(0, list.length - 1)];
  const has = (name) => rig.eval(`typeof radio.${name}`) === "function";
  const finish = (code) => {
    const call = rig.begin(code);
    rig.world.runUntil(rig.now + LONGEST_CALL_MS, () => call.settled);
  };
  // What is not waited for meets the next operation while it is under way.
  const typing = (code) => [code, () => (random.chance(0.6) ? finish(code) : rig.begin(code))];
  const when = (condition, ...list) => (condition ? list : []);

  const calls = Object.keys(CALLS)
    .filter(has)
    .flatMap((name) =>
      [...CALLS[name], pick(BAD_ARGUMENTS)].map((args) => typing(`radio.${name}(${args})`)),
    );

  const turn = (detents, ms) => bench.turn(detents, { ms, bounce: true });
  const spinMs = rig.encoder ? 15 : 120;
  const useMenu = (item) => () => {
    bench.openMenu();
    if (item) turn(item);
    bench.press();
    turn(pick([-1, 1]));
  };
  const controls = [
    ["a detent", () => turn(1)],
    ["a fast spin", () => turn(-9, spinMs)],
    [OUTRUNNING_SPIN, () => turn(-9, spinMs / 2)],
    ["a press and a turn", () => (bench.press(), turn(pick([-2, 2])))],
    ...Array.from({ length: LONGEST_MENU }, (_, item) => [`menu item ${item}`, useMenu(item)]),
  ];

  const hearRds = (kHz) => () => (finish(`radio.tune(${kHz})`), rig.run(5000));
  const hearWarning = () => {
    finish("radio.listen(false)");
    const header = longestHeader(pick(["TOR", "SVR", "FFW"]), random.between(0, 59));
    const damage = { seed: random.byte(), errorRate: pick([0, 0.03]) };
    const message = sameMessage(header, { ...damage, tone: 5000, voice: 1000 });
    rig.air.broadcastSame([message], { frequency: rig.chip.state.frequency });
    rig.run(30_000);
  };
  const recallAcrossBands = () => {
    finish("radio.presets([{frequency:101.1},{frequency:6050}])");
    for (const number of [2, 1]) finish(`radio.preset(${number})`);
  };
  const compactBy = (save) => () => {
    // There is none during an alert.
    if (has("silence")) finish("radio.silence()");
    while (has("alerts") && rig.eval("radio.alerts().length")) rig.run(REST_MS);
    finish(WEAR_STORAGE);
    save();
  };

  const fault = (kind) => () => {
    const duration = kind === "stall" ? STALL_MS : random.between(50, 2500);
    const end = rig.inject({ kind, duration });
    // After these two the board starts again, and until then there is no `radio` to call.
    if (kind === "stall" || kind === "power-cut") rig.run(end - rig.now + 3000);
  };

  return [
    ...calls,
    typing("radio.chip.identify()"),
    ...controls,
    ...when(
      has("seek"),
      ["a US station", hearRds(US_STATION.frequency)],
      ["a European station", hearRds(EUROPEAN_KHZ)],
      ["presets across bands", recallAcrossBands],
    ),
    ...when(has("alerts"), ["a warning for 31 locations", hearWarning]),
    ...when(has("savePreset"), [
      "a preset that compacts Storage",
      compactBy(() => finish(`radio.savePreset("${random.byte()}")`)),
    ]),
    ...when(has("transmit"), [
      "a carrier that compacts Storage",
      compactBy(() => finish(`radio.transmit({frequency:${random.between(90, 107)}})`)),
    ]),
    ["settings that compact Storage", compactBy(() => (turn(1), rig.run(REST_MS)))],
    ...RADIO_FAULT_KINDS.map((kind) => [`the fault ${kind}`, fault(kind)]),
  ];
}
