// The heaviest uses of each kind of radio. Each is `{ what, prepare, act }`, of which only `act` is
// measured. It throws unless it had its effect, since a use that stops early would look cheap.
import assert from "node:assert/strict";
import { readRdsLog } from "../build/host/sim/air/rds-log.js";
import { sameMessage } from "../build/host/sim/air/same.js";
import { GROUP_MS } from "../build/host/sim/air/station.js";
import { HEADER_BYTES } from "../build/host/sim/board/flash-layout.js";
import { readLogs } from "../test/rds/logs.js";
import { ACCENTED_STATION, CROWD, LONGEST_HEADER, US_STATION } from "./worst-case.js";

const PRESETS = 32;
const SHORT_WAVE = 9650;
const MEDIUM_WAVE = 810;
const BELOW_CROWD = 87_500;
const CARRIER = 90_500;
/** In ms: for a call, for a turn, for a scan, and for the radio to follow a touch. */
const PATIENCE = 12_000;
const TURN_PATIENCE = 3000;
const SCAN_PATIENCE = 200_000;
const TOUCH_MS = 300;
/** A Pixl.js's buttons. An encoder has only the first. */
const [MENU, UP, DOWN, PUSH] = [0, 1, 2, 3];

const call = (rig, code) => rig.eval(`radio.${code}`, PATIENCE);
const transmit = (rig, settings) => call(rig, `transmit(${JSON.stringify(settings)})`);
const waitFor = (rig, condition) => rig.until(condition, PATIENCE);
const touch = (rig, end) => rig.run(end - rig.now + TOUCH_MS);

function turn(rig, detents) {
  const { encoder, buttons } = rig;
  if (encoder) return touch(rig, encoder.turn(detents, { bounce: true }));
  for (let done = 0; done < Math.abs(detents); done++)
    touch(rig, buttons[detents > 0 ? UP : DOWN].press({ bounce: true }));
}

const press = (rig) => touch(rig, rig.buttons[rig.encoder ? 0 : PUSH].press({ bounce: true }));

const toggleMenu = (rig) =>
  touch(rig, rig.buttons[MENU].press({ ms: rig.encoder ? 700 : 100, bounce: true }));

/** `place` counts from 0, in the order of docs/controls.md. */
function choose(rig, place) {
  toggleMenu(rig);
  if (place) turn(rig, place);
  press(rig);
}

/** Turns by a detent, which must change this field of the chip's state. */
function turnToChange(rig, field, detents = 1) {
  const before = rig.chip.state[field];
  turn(rig, detents);
  const changed = () => rig.chip.state[field] !== before && !rig.chip.state.tuning;
  const happened = rig.world.runUntil(rig.now + TURN_PATIENCE, changed);
  assert.ok(happened, `The turn did not change the chip's ${field}.`);
}

function tune(rig, kHz) {
  call(rig, `tune(${kHz})`);
  assert.equal(rig.chip.state.frequency, kHz);
}

const tuneToCrowd = (rig) => tune(rig, CROWD[0]);

/** An entry a line, so that no long line has to be read. */
function typePresets(rig) {
  rig.eval("var list = []");
  for (const [index, frequency] of CROWD.slice(0, PRESETS).entries())
    rig.eval(`list.push({ frequency: ${frequency}, name: "RADIO ${index}" })`);
}

function storePresets(rig) {
  assert.equal(call(rig, "presets(list.splice(0, list.length))"), PRESETS);
}

function needPresets(rig) {
  if (call(rig, "presets().length") === PRESETS) return;
  typePresets(rig);
  storePresets(rig);
}

/** A firmware that has no room for RDS just plays the station. */
function hearRds(rig, kHz) {
  const first = rig.events.length;
  const came = (name) => rig.events.slice(first).some(({ event }) => event === name);
  tune(rig, kHz);
  rig.run(1000);
  if (rig.eval("!!radio.driver.rds")) waitFor(rig, () => came("ps") && came("rt"));
}

/** Leaves Storage with no room but that of a deleted file. */
function fillStorage(rig) {
  const size = rig.storage.freeBytes - 2 * HEADER_BYTES - 8;
  rig.eval(`require("Storage").write("filler", "x", 0, ${size})`);
  rig.eval('require("Storage").erase("filler")');
}

const compaction = (prepare, save) => ({
  what: "a save that compacts Storage",
  prepare(rig) {
    // There is none during an alert.
    call(rig, "silence && radio.silence()");
    while (call(rig, "alerts && radio.alerts().length")) rig.run(PATIENCE);
    prepare(rig);
    fillStorage(rig);
  },
  act(rig) {
    const before = rig.storage.compactions;
    const first = rig.events.length;
    const refusal = () => rig.events.slice(first).find(({ event }) => event === "unsaved");
    save(rig);
    waitFor(rig, () => rig.storage.compactions > before || refusal());
    assert.ok(!refusal(), refusal()?.value);
  },
});

const EVERY_RADIO = [
  // The fullest parts have no room for it.
  { what: "doctor()", act: (rig) => call(rig, "doctor && radio.doctor()") },
  {
    what: "a chip fault",
    act(rig) {
      rig.inject({ kind: "unplug", duration: 2500 });
      waitFor(rig, "recovered");
    },
  },
];

const scan = (what, code, count) => ({
  what,
  prepare(rig) {
    tuneToCrowd(rig);
    call(rig, "presets([])");
  },
  act: (rig) => assert.equal(rig.eval(code, SCAN_PATIENCE), count),
});

/** Lasts 90 s, mostly in waiting for names, and so is by far the longest use to emulate. */
const SCAN_INTO_PRESETS = scan(
  "a scan of 51 stations into presets",
  "radio.scanPresets()",
  PRESETS,
);
const SCAN = scan(
  "a scan of 51 stations",
  `radio.scan({ limit: ${PRESETS} }).then(function (list) { return list.length; })`,
  PRESETS,
);

const FM = [
  {
    what: "the knob",
    prepare: tuneToCrowd,
    act(rig) {
      turnToChange(rig, "frequency");
      press(rig);
      turnToChange(rig, "volume", -1);
      press(rig);
    },
  },
  {
    what: "storing and listing 32 presets",
    prepare: typePresets,
    act(rig) {
      storePresets(rig);
      assert.equal(call(rig, "presets().length"), PRESETS);
    },
  },
  ...["Seek", "Preset", "Band"].map((item, place) => ({
    what: `the menu's ${item}`,
    prepare(rig) {
      needPresets(rig);
      call(rig, "preset(1)");
    },
    act(rig) {
      choose(rig, place);
      turnToChange(rig, item === "Band" ? "component" : "frequency");
      press(rig);
    },
  })),
  { what: "a US station's RDS", act: (rig) => hearRds(rig, US_STATION) },
  { what: "receiving accented text", act: (rig) => hearRds(rig, ACCENTED_STATION) },
];

/** Between them they have every kind of group. Without the corpus there are none. */
const LOGS = /^(de-d3a3|dk-9602|se-e203|us-4569|fi-6255|au-49b1)/;
const GROUPS_OF_LOG = 200;
const OFF_AIR = readLogs()
  .filter(({ name }) => LOGS.test(name))
  .map(({ name, path }) => ({
    what: `the off-air log ${name}`,
    act(rig) {
      const before = rig.values("pi").length;
      rig.air.replayRds(readRdsLog(path).slice(0, GROUPS_OF_LOG));
      tune(rig, BELOW_CROWD);
      rig.run(GROUPS_OF_LOG * GROUP_MS);
      assert.ok(rig.values("pi").length > before, "No RDS came.");
    },
  }));

const AM = [
  {
    what: "AM and back",
    act(rig) {
      tune(rig, MEDIUM_WAVE);
      tuneToCrowd(rig);
    },
  },
  {
    what: "recalling FM from short wave",
    prepare(rig) {
      needPresets(rig);
      tune(rig, SHORT_WAVE);
    },
    act(rig) {
      call(rig, `preset(${PRESETS})`);
      assert.equal(rig.chip.state.frequency, CROWD[PRESETS - 1]);
    },
  },
];

/** A part without SAME sounds for the tone that follows the headers. */
const ALERT = {
  what: "an alert for 31 locations",
  prepare: (rig) => call(rig, 'band("wb")'),
  act(rig) {
    let ended = false;
    const before = rig.values("alarm").length;
    const message = { ...sameMessage(LONGEST_HEADER), voice: 1000, pause: 0 };
    rig.air.broadcastSame([message], { onEnd: () => (ended = true) });
    rig.until(() => ended, 5 * PATIENCE);
    assert.ok(rig.values("alarm").slice(before).some(Boolean), "No alarm sounded.");
    press(rig);
  },
};

const FM_TO_WEATHER = {
  what: "leaving RDS for the weather band",
  prepare: (rig) => hearRds(rig, US_STATION),
  act(rig) {
    call(rig, "listen()");
    assert.ok(rig.chip.state.frequency > 162_000);
  },
};

/** Several requests at once, while FM's driver still has the chip. */
const BURST = {
  what: "an alarm and a change of band as RDS arrives",
  prepare(rig) {
    tuneToCrowd(rig);
    tune(rig, US_STATION);
    if (rig.eval("!!radio.driver.rds")) waitFor(rig, "pi");
  },
  act(rig) {
    rig.run(120);
    call(rig, "testAlarm()");
    call(rig, "listen(false)");
    assert.ok(rig.chip.state.frequency > 162_000 && rig.chip.state.muted);
  },
};

/** The first visit to a band also attaches its driver. */
const typedBands = (...names) => ({
  what: "typed changes of band",
  act(rig) {
    for (const name of [...names, "fm"]) {
      call(rig, `band("${name}")`);
      assert.equal(call(rig, "status().band"), name);
    }
  },
});

const WEATHER = [
  { what: "the knob", act: (rig) => turnToChange(rig, "volume", -1) },
  {
    what: "the menu's Listen and Tune",
    act(rig) {
      choose(rig, 0);
      waitFor(rig, () => !rig.chip.state.muted);
      choose(rig, 1);
      turnToChange(rig, "frequency");
      press(rig);
    },
  },
];

const goOnTheAir = (rig) => transmit(rig, { frequency: CARRIER });

const TRANSMITTER = [
  {
    what: "going on the air from the menu",
    prepare: (rig) => call(rig, 'band("tx")'),
    act(rig) {
      turn(rig, 1);
      choose(rig, 0);
      waitFor(rig, () => rig.chip.state.transmitting);
    },
  },
  {
    what: "going on the air with names",
    prepare: (rig) => transmit(rig, { onAir: false }),
    act(rig) {
      transmit(rig, { frequency: CARRIER, ps: "A STATION WITH A LONG NAME" });
      assert.ok(rig.chip.state.transmitting);
    },
  },
  {
    what: "the power knob",
    prepare: goOnTheAir,
    act(rig) {
      press(rig);
      turnToChange(rig, "transmitPower");
      press(rig);
    },
  },
  {
    what: "sending accented text",
    prepare: goOnTheAir,
    act: (rig) => transmit(rig, { rt: "Les Portiers Zélés: un café après le dernier train" }),
  },
];

const NOW_PLAYING = {
  what: "sending an accented title and artist",
  prepare: goOnTheAir,
  act: (rig) =>
    transmit(rig, { artist: "Les Portiers Zélés", title: "Un café après le dernier train" }),
};

/** The screen goes on asking for levels meanwhile. */
const QUIET_CHANNELS = {
  what: "a scan for quiet channels, on the air",
  prepare: goOnTheAir,
  act: (rig) => assert.equal(rig.eval("radio.scan()", SCAN_PATIENCE).length, 5),
};

const renamePreset = (rig) => call(rig, 'savePreset("Another name")');

function recallPreset(rig) {
  needPresets(rig);
  call(rig, "preset(2)");
}

const FM_COMPACTION = compaction(recallPreset, renamePreset);
const WEATHER_COMPACTION = compaction(() => {}, renamePreset);
const TRANSMITTER_COMPACTION = compaction(goOnTheAir, (rig) => transmit(rig, { power: 100 }));

/**
 * By part, in the order in which they run on one radio, so that each finds what the others have left.
 * Compaction is last, since it needs room in a used heap, and leaves Storage full if it fails.
 * The last two parts have the most in them: FM, AM and weather band; and a transceiver.
 */
export const USES = {
  si4735: [
    typedBands("49m", "mw"),
    ...FM,
    ...OFF_AIR,
    ...AM,
    ...EVERY_RADIO,
    SCAN_INTO_PRESETS,
    FM_COMPACTION,
  ],
  si4707: [...WEATHER, ALERT, ...EVERY_RADIO, WEATHER_COMPACTION],
  si4713: [...TRANSMITTER, NOW_PLAYING, QUIET_CHANNELS, ...EVERY_RADIO, TRANSMITTER_COMPACTION],
  si4743: [
    ...FM,
    ...AM,
    FM_TO_WEATHER,
    BURST,
    typedBands("lw", "wb"),
    ALERT,
    ...EVERY_RADIO,
    SCAN,
    FM_COMPACTION,
  ],
  si4721: [typedBands("tx"), ...FM, ...TRANSMITTER, ...EVERY_RADIO, SCAN, FM_COMPACTION],
};
