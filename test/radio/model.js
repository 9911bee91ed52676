// Random calls, knob turns and faults against a model of what the listener asked for.
import assert from "node:assert/strict";
import { Random } from "../../build/host/sim/air/random.js";
import { FAULT_KINDS as CHIP_FAULTS } from "../../build/host/sim/chip/types.js";
import { startRig } from "../support/rig.js";

const FAULT_CODES = ["NO_CHIP", "BUS", "TIMEOUT", "REJECTED"];
const FREQUENCIES = [88100, 89700, 92500, 98300, 101100, 103300, 630, 810, 1000, 171, 6050, 9650];
const OPERATIONS_PER_ROUND = 20;
/** The promise: back on station this long after a fault has ended. */
const RECOVERY_MS = 4000;
/** A command that the chip missed or garbled may stall a seek until its deadline. */
const LONGEST_SEEK_MS = 30_000;

/** `wanted` holds only what is certain: a seek or the knob makes a field unknown again. */
function operations(rig, random, wanted, calls, faults) {
  const below = (limit) => Math.floor(random.fraction() * limit);
  const pick = (list) => list[below(list.length)];
  const call = (code, refusal) => calls.push({ code, refusal, outcome: rig.begin(code) });
  const forget = (...fields) => fields.forEach((field) => delete wanted[field]);

  const tune = () => {
    // Each band has a volume of its own.
    forget("volume");
    call(`radio.tune(${(wanted.frequency = pick(FREQUENCIES))})`);
  };
  const moving = (code) => () => {
    forget("frequency", "volume");
    call(code());
  };
  const turn = () => {
    forget("frequency", "volume");
    const end = rig.encoder.turn(pick([-9, -2, -1, 1, 2, 9]), { bounce: random.fraction() < 0.5 });
    rig.run(end - rig.now + 5);
    wanted.knobbed = true;
  };
  const fault = () => {
    const kind = pick([...CHIP_FAULTS, "unplug-display", "storage-full"]);
    faults.end = Math.max(faults.end, rig.inject({ kind, duration: below(3000) }));
    faults.any = true;
  };
  return () =>
    pick([
      tune,
      tune,
      tune,
      turn,
      moving(() => `radio.seek(${pick([true, false])})`),
      moving(() => `radio.step(${below(21) - 10})`),
      moving(() => `radio.band("${pick(["fm", "mw", "lw", "49m"])}")`),
      () => call("radio.scan()"),
      () => call("radio.cancel()"),
      () => call(`radio.volume(${(wanted.volume = below(64))})`),
      () => call(`radio.mute(${(wanted.muted = random.fraction() < 0.3)})`),
      () => call("radio.driver.signal()"),
      () => call("radio.chip.identify()"),
      () => call(pick(["radio.tune(50000)", "radio.volume(-1)", 'radio.tune("x")']), "RANGE"),
      () => random.fraction() < 0.3 && fault(),
    ])();
}

/** Runs `count` operations, and checks the radio after every 20. Returns what it counted. */
export async function runModel({ seed, count, ...options }) {
  const rig = await startRig({ board: "mdbt42q", chip: { varyOpenBits: true, seed }, ...options });
  const random = new Random(seed);
  const tally = { operations: 0, faults: 0, variables: [] };
  const wanted = {};

  for (; tally.operations < count; tally.operations += OPERATIONS_PER_ROUND) {
    const calls = [];
    const faults = { end: 0, any: false };
    const operate = operations(rig, random, wanted, calls, faults);
    const firstEvent = rig.events.at(-1).t;
    for (let done = 0; done < OPERATIONS_PER_ROUND; done++) {
      operate();
      rig.run(0.5 + random.fraction() ** 4 * 900);
    }
    const where = `seed ${seed}, operation ${tally.operations}: ${calls.map(({ code }) => code).join("; ")}`;

    rig.run(Math.max(faults.end - rig.now, 0) + RECOVERY_MS);
    // A scan of short wave would go on for a quarter of an hour.
    calls.push({ code: "cancel", outcome: rig.begin("radio.cancel()") });
    rig.until(() => calls.every(({ outcome }) => outcome.settled), LONGEST_SEEK_MS);
    rig.run(100);
    for (const { code, refusal, outcome } of calls) {
      const allowed = refusal
        ? [refusal]
        : [undefined, "CANCELLED", ...(faults.any && code !== "cancel" ? FAULT_CODES : [])];
      assert.ok(
        allowed.includes(outcome.error?.code),
        `${code} gave ${JSON.stringify(outcome.error)} at ${where}`,
      );
    }

    const status = rig.eval("radio.status()");
    const { frequency, volume, muted } = rig.chip.state;
    const heard = { frequency, volume, muted, fault: undefined };
    // Steps of the knob that were waiting for the chip may have landed after a later call.
    const { knobbed, ...certain } = wanted;
    delete wanted.knobbed;
    const shown = Object.fromEntries(Object.keys(heard).map((field) => [field, status[field]]));
    assert.deepEqual(heard, shown, where);
    assert.deepEqual(
      heard,
      { ...heard, ...(knobbed ? { muted: certain.muted ?? muted } : certain) },
      where,
    );
    Object.assign(wanted, { frequency, volume, muted });

    const reports = rig.events.filter(
      ({ t, event }) => t >= firstEvent && /^(fault|recovered)$/.test(event),
    );
    assert.ok(
      faults.any || !reports.some(({ event }) => event === "fault"),
      `a fault from nothing at ${where}`,
    );
    assert.notEqual(reports.at(-1)?.event, "fault", where);
    assert.deepEqual(rig.starts, ["power"], where);
    assert.ok(
      rig.board.timers.count <= 10 && rig.board.watches.count <= 4,
      `timers or watches pile up at ${where}`,
    );
    rig.assertClean();
    tally.faults += reports.filter(({ event }) => event === "fault").length;

    if (options.espruino && tally.operations % 200 === 0) {
      // The same bands and station each time, and long enough for every timer to have run out.
      for (const kHz of [171, 810, 6050, 98300]) rig.eval(`radio.tune(${kHz})`);
      rig.run(60_000);
      wanted.frequency = 98300;
      delete wanted.volume;
      tally.variables.push(rig.variables);
    }
  }
  rig.close();
  return tally;
}
