// Virtual times, in which the chip takes the guide's worst case and each transfer its bus time.
// They are taken in Node, where JavaScript costs next to nothing, and so need no ELF.
import { sameMessage } from "../build/host/sim/air/same.js";
import { BUSES, startDriver } from "../test/support/driver.js";
import { startRig } from "../test/support/rig.js";
import { LONGEST_HEADER } from "./worst-case.js";

/** The guide's times in ms, tables 45 to 48. A transmitter sets its frequency, then its power. */
const TUNE = { fm: 60, am: 80, wb: 250, tx: 100 + 20 };
const CRYSTAL = 500;
const TUNE_SLACK = 5;
const POWER_UP_SLACK = 25;
const IDLE_MS = 60_000;

/** From typing `code` to the `tuned` that it causes. */
function timeOf(rig, code) {
  const start = rig.now;
  rig.begin(code);
  rig.until("tuned");
  return rig.events.findLast(({ event }) => event === "tuned").t - start;
}

/** One run's figures, each as [what, value, limit]. */
async function receiverTimes(bus) {
  const rig = await startRig({ bus, part: "si4737", frequency: 98.3 });
  const boot = rig.events.find(({ event }) => event === "tuned").t;
  const times = [["Power-up to tuned, FM", boot, CRYSTAL + TUNE.fm + POWER_UP_SLACK]];
  for (const [mode, first, second] of [
    ["am", 810, 990],
    ["wb", 162400, 162475],
    ["fm", 92500, 101100],
  ]) {
    const name = mode.toUpperCase();
    times.push([
      `Mode switch to tuned, ${name}`,
      timeOf(rig, `radio.tune(${first})`),
      CRYSTAL + TUNE[mode] + POWER_UP_SLACK,
    ]);
    // Between two of the screen's readings of the signal, which a tune would queue behind.
    rig.run(1500);
    times.push([
      `Tune to tuned, ${name}`,
      timeOf(rig, `radio.tune(${second})`),
      TUNE[mode] + TUNE_SLACK,
    ]);
  }
  rig.eval("radio.scanPresets()");
  rig.run(15_000);
  return { rig, times };
}

async function transmitterTimes(bus) {
  const rig = await startRig({ bus, part: "si4713", transmit: { frequency: 90.5, ps: "SHED" } });
  const boot = rig.events.find(({ event }) => event === "tuned").t;
  rig.eval(`radio.transmit({ rt: "${"text ".repeat(12)}" })`);
  rig.run(15_000);
  return { rig, times: [["Power-up to tuned, TX", boot, CRYSTAL + TUNE.tx + POWER_UP_SLACK]] };
}

async function alertTimes(bus) {
  const rig = await startRig({ bus, part: "si4707" });
  rig.air.broadcastSame([sameMessage(LONGEST_HEADER)]);
  rig.until("eom");
  return { rig, times: [] };
}

async function idleCommands() {
  const rig = await startDriver();
  // A station without RDS.
  rig.eval("fm.tune(98300)");
  rig.run(1000);
  const before = rig.writes.length;
  rig.run(IDLE_MS);
  const value = rig.writes.length - before;
  return {
    what: "Commands of an idle driver in a minute",
    value,
    limit: IDLE_MS / 2000,
    unit: "commands",
  };
}

/** Each figure is the worst of the four buses. */
export async function measureTimes() {
  const worst = new Map();
  const note = (what, value, limit) =>
    worst.set(what, {
      what: `${what}, chip and bus alone`,
      value: Math.max(value, worst.get(what)?.value ?? 0),
      limit,
      unit: "ms",
    });
  let longestStretch = 0;
  for (const bus of BUSES) {
    for (const run of [receiverTimes, transmitterTimes, alertTimes]) {
      const { rig, times } = await run(bus);
      rig.assertClean();
      times.forEach((time) => note(...time));
      longestStretch = Math.max(longestStretch, rig.board.longestStretch);
    }
  }
  note("Longest time without yielding", longestStretch, 30);
  return [...worst.values(), await idleCommands()];
}
