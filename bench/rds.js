// Work per RDS group and growth of memory, for the Pico's Si4735 firmware on the real interpreter.
// Run alone, it prints its figures: ESPRUINO=path node bench/rds.js

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildFirmware } from "../build/host/bundler/index.js";
import { resolveConfig } from "../build/host/cli/config/index.js";
import { afCode, clock, frequencies, group, LOST, repeat, text } from "../test/rds/groups.js";
import { readLogs } from "../test/rds/logs.js";

/** The first 105 s of each log. Shorter ones than 300 groups are constructed, not recorded. */
const MOST_GROUPS = 1200;
const FEWEST_GROUPS = 300;

/** Two minutes of a station with five frequencies, a new text every 20 s and one group in 20 lost. */
function inventedLog() {
  const basic = frequencies([229, ...[88000, 91000, 95000, 99000, 104000].map(afCode)], 200);
  const texts = [1, 2, 3, 4, 5, 6].flatMap((song) =>
    repeat(5, text(`Song ${song} by a band that nobody knows\r`)),
  );
  const groups = texts.flatMap((segment, i) => [
    basic[2 * i],
    segment,
    basic[2 * i + 1],
    group("8A", 0, i, i),
  ]);
  groups.splice(600, 0, clock("2024-05-01T12:00Z"));
  return groups.map((blocks, i) => (i % 20 === 19 ? LOST : blocks));
}

/** The reply to FM_RDS_STATUS that carries this group, but for the count. */
function statusReply([a, b, c, d, errors]) {
  return [
    0x84,
    0x01,
    0x01,
    0,
    ...[a, b, c, d].flatMap((block) => [block >> 8, block & 0xff]),
    errors,
  ];
}

function run(espruino, firmware, groups, measureMemory) {
  const folder = mkdtempSync(join(tmpdir(), "si47xx-bench-"));
  try {
    const harness = readFileSync(new URL("rds.espruino.js", import.meta.url), "latin1");
    writeFileSync(join(folder, "replies.bin"), Buffer.from(groups.flatMap(statusReply)));
    writeFileSync(join(folder, "firmware.js"), firmware);
    // Not from Storage, which a board maps into memory but Linux reads from a file.
    const load = 'eval(require("fs").readFile("firmware.js"));';
    writeFileSync(
      join(folder, "main.js"),
      `global.MEASURE_MEMORY = ${measureMemory};\n${harness}\n${load}\n`,
    );
    const output = execFileSync(resolve(espruino), ["main.js"], {
      cwd: folder,
      encoding: "latin1",
      timeout: 60000,
    });
    if (/Uncaught|name=undefined/.test(output))
      throw new Error(`The RDS benchmark failed:\n${output}`);
    const figures = (name) =>
      [...output.matchAll(new RegExp(`${name}=([\\d.]+)`, "g"))].map(([, n]) => Number(n));
    return { turns: figures("turns")[0], variables: figures("variables") };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Empty-loop turns per group by log, their mean, and the most variables that a tenfold log adds. */
async function measureLogs(espruino) {
  const recorded = readLogs().filter(({ groups }) => groups.length >= FEWEST_GROUPS);
  const logs = recorded.length ? recorded : [{ name: "invented", groups: inventedLog() }];
  const turnsByLog = {};
  let growth = -Infinity;
  for (const [i, { name, groups, expected }] of logs.entries()) {
    const choices = {
      region: expected?.region ?? "eu",
      frequency: "101.1 MHz",
      display: false,
      knob: false,
    };
    const firmware = await buildFirmware(resolveConfig(choices));
    // Ten passes of every log would take minutes.
    const { turns, variables } = run(espruino, firmware, groups.slice(0, MOST_GROUPS), i % 6 === 0);
    turnsByLog[name] = turns;
    if (variables.length) growth = Math.max(growth, variables[1] - variables[0]);
  }
  const all = Object.values(turnsByLog);
  return {
    turnsPerGroup: all.reduce((sum, turns) => sum + turns) / all.length,
    turnsByLog,
    growth,
  };
}

export async function measure(espruino = process.env.ESPRUINO) {
  if (!espruino) throw new Error("Set ESPRUINO to a Linux build of the interpreter.");
  const { turnsPerGroup, turnsByLog, growth } = await measureLogs(espruino);
  const logs = Object.entries(turnsByLog).sort(([, a], [, b]) => a - b);
  const work = (what, turns) => ({
    what: `Work per RDS group, ${what}`,
    value: Number(turns.toFixed(1)),
    unit: "turns",
  });
  return [
    {
      ...work(
        `mean of ${logs.length > 1 ? `${logs.length} logs` : "an invented log"}`,
        turnsPerGroup,
      ),
      limit: 50,
    },
    ...(logs.length > 1 ? [logs[0], logs[logs.length >> 1], logs.at(-1)] : []).map(
      ([name, turns], i) => work(`${["best", "median", "worst"][i]} log (${name})`, turns),
    ),
    {
      what: "Memory growth over an RDS log ten times as long",
      value: growth,
      limit: 0,
      unit: "variables",
    },
  ];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.table(await measure());
