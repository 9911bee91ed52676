// What a step of the knob costs, how soon it is heard and seen, and what a fast spin loses.
import assert from "node:assert/strict";
import { CHANNEL, QUIET_STATION, RDS_STATION, withFirmware } from "./emulated.js";
import { mean } from "./figures.js";
import { measure } from "./measure.js";

const DETENT_MS = 40;
const AFTER_STEP_MS = 900;
const FM_TUNE_FREQ = "20";
/** The second of the screen's four rows, in pixels. */
const FREQUENCY_ROW = [16, 32];
const LOOK_EVERY_MS = 0.25;
const SPIN = { detents: 20, ms: 15, bounce: true };

/** Up and down by turns, so that the radio stays beside its station. */
const directions = (count) => Array.from({ length: count }, (_, index) => (index % 2 ? -1 : 1));

function settleOn(rig, kHz, ms = 1000) {
  rig.eval(`radio.tune(${kHz})`);
  rig.run(ms);
}

/** Turns one detent without bounce, and runs on for 900 ms. Gives the time of its last edge. */
function step(rig, direction) {
  const target = rig.chip.state.frequency + direction * CHANNEL;
  const lastEdge = rig.encoder.turn(direction, { ms: DETENT_MS }) - DETENT_MS / 4;
  rig.run(lastEdge + AFTER_STEP_MS - rig.now);
  assert.equal(rig.chip.state.frequency, target, "The knob did not tune.");
  return lastEdge;
}

/**
 * Every instruction from the first edge of a detent until 900 ms after its last, on channels without
 * RDS. The mean of six steps, in millions.
 */
function workOfStep(rig, what) {
  settleOn(rig, QUIET_STATION);
  const costs = directions(6).map((direction) => measure(rig, what, () => step(rig, direction)));
  return mean(costs.map(({ instructions }) => instructions)) / 1e6;
}

export async function measureKnobWork() {
  const rows = [];
  for (const [display, limit] of [
    [false, 2],
    [true, 5],
  ]) {
    const what = `The 900 ms after a knob step, ${display ? "with" : "without"} the screen`;
    const value = await withFirmware({ display }, (rig) => workOfStep(rig, what));
    rows.push({ what, value, limit, unit: "M instructions" });
  }
  return rows;
}

/** Gives when the frequency on the screen last changed while `action` ran, even within a turn. */
function lastChangeOfFrequency(rig, action) {
  const picture = () => rig.rows.slice(...FREQUENCY_ROW).join("");
  let [received, shown] = [rig.screen.bytesReceived, picture()];
  let changedAt;
  let timer;
  function look() {
    timer = rig.clock.after(LOOK_EVERY_MS, look);
    if (rig.screen.bytesReceived === received) return;
    const before = shown;
    [received, shown] = [rig.screen.bytesReceived, picture()];
    if (shown !== before) changedAt = rig.now;
  }
  look();
  action();
  timer.cancel();
  assert.ok(changedAt, "The frequency on the screen did not change.");
  return changedAt;
}

/**
 * From the last edge of a detent until the chip has FM_TUNE_FREQ, and until the last pixel of the new
 * frequency is on the display. The radio has its screen, and no RDS. Twelve steps, each after a pause
 * 83 ms longer than the last, so that they meet the radio's timers at different phases.
 */
function latencies(rig) {
  settleOn(rig, QUIET_STATION);
  return directions(12).map((direction, index) => {
    rig.run(83 * index);
    const first = rig.bus.length;
    let lastEdge;
    const shownAt = lastChangeOfFrequency(rig, () =>
      measure(rig, "a knob step's latency", () => (lastEdge = step(rig, direction))),
    );
    const command = rig.bus.slice(first).find(({ write }) => write?.startsWith(FM_TUNE_FREQ));
    return { command: command.t - lastEdge, screen: shownAt - lastEdge };
  });
}

export async function measureKnobLatency() {
  const steps = await withFirmware({}, latencies);
  return [
    ["the FM tune command", "command", 30],
    ["the new frequency on the screen", "screen", 130],
  ].map(([end, field, limit]) => {
    const times = steps.map((each) => each[field]);
    return {
      what: `Last edge of a detent to ${end}`,
      value: Math.max(...times),
      limit,
      unit: "ms",
      note: `worst of ${times.length}; the best is ${Math.round(Math.min(...times))}`,
    };
  });
}

/**
 * Twenty detents of 15 ms, in which each contact bounces three times at each move: 560 edges. One is
 * lost if it finds Espruino's queue of events full. The chip's frequency is read 2 s later.
 */
function spin(rig, what, kHz, settleMs) {
  settleOn(rig, kHz, settleMs);
  const { lostEvents } = measure(rig, `a spin, ${what}`, () =>
    rig.run(rig.encoder.turn(SPIN.detents, SPIN) - rig.now + 2000),
  );
  // The interpreter reports the lost edges too, but here they are the figure and not a failure.
  rig.uncaught = rig.uncaught.filter((message) => !message.includes("FIFO_FULL"));
  const missed = Math.abs(SPIN.detents - (rig.chip.state.frequency - kHz) / CHANNEL);
  return [
    { what: `Edges lost in 20 bouncing detents, ${what}`, value: lostEvents, unit: "edges" },
    { what: `Steps by which that spin misses, ${what}`, value: missed, unit: "steps" },
  ].map((row) => ({ ...row, limit: 0 }));
}

/** The busy radio is reading RDS, and scrolling a RadioText across its screen. */
export function measureSpin() {
  return withFirmware({}, (rig) => [
    ...spin(rig, "no RDS", QUIET_STATION, 1000),
    ...spin(rig, "RDS and screen busy", RDS_STATION, 6000),
  ]);
}
