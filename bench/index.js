// `make bench`: every budgeted figure beside its limit. It fails if one is over.
//
// ONLY=WORD,...  runs just the groups with one of these words in their key.
// USE=WORD,...   narrows the uses behind stack, variables and the longest turn, which take minutes:
//                "pixl,si4735,knob" runs one, and "-scan" all but the scans.
// PROFILE=1      also prints where the instructions went, by function of the source.
// PEER=PATH      also measures a checkout of jeffmer/SI4732_Espruino.
import { elfOf } from "../test/support/rig.js";
import { measureCpu } from "./cpu.js";
import { measureKnobLatency, measureKnobWork, measureSpin } from "./knob.js";
import { measureLongestTurn, measureMemory, SMALL_BOARDS } from "./peaks.js";
import { measurePowerOn } from "./power-on.js";
import { printProfiles } from "./profile.js";
import { FIRMWARE, measureBuiltInRds, measureOffAirRds, MODULES, offAirStations } from "./rds.js";
import { isOver, printRow } from "./report.js";
import { measureModules, measureSizes } from "./sizes.js";
import { measureTimes } from "./times.js";
import { measureTune } from "./tune.js";

const elf = (board) => ({
  isMet: () => Boolean(elfOf(board)),
  advice: `ESPRUINO_${board.toUpperCase()} to the ELF of that board's Espruino`,
});
const PICO = elf("pico");
const CORPUS = {
  isMet: () => offAirStations().length > 0,
  advice: "SI47XX_CORPUS to a folder with off-air logs in rds/logs",
};

/** The quick ones first. */
const GROUPS = [
  { key: "tune", needs: [PICO], rows: measureTune },
  { key: "rds-modules", needs: [PICO], rows: () => measureBuiltInRds(MODULES) },
  { key: "rds-firmware", needs: [PICO], rows: () => measureBuiltInRds(FIRMWARE) },
  { key: "logs-modules", needs: [PICO, CORPUS], rows: () => measureOffAirRds(MODULES) },
  { key: "logs-firmware", needs: [PICO, CORPUS], rows: () => measureOffAirRds(FIRMWARE) },
  { key: "knob-step", needs: [PICO], rows: measureKnobWork },
  { key: "knob-latency", needs: [PICO], rows: measureKnobLatency },
  { key: "knob-edges", needs: [PICO], rows: measureSpin },
  { key: "cpu", needs: [PICO], rows: measureCpu },
  { key: "power-on", needs: [PICO], rows: measurePowerOn },
  { key: "size-modules", needs: [], rows: measureModules },
  { key: "size-firmware", needs: [], rows: measureSizes },
  { key: "times", needs: [], rows: measureTimes },
  { key: "turn", needs: [PICO], rows: measureLongestTurn },
  { key: "stack-variables", needs: SMALL_BOARDS.map(elf), rows: measureMemory },
];

/** Prints a group's rows, and gives whether all is well. One that breaks does not stop the others. */
async function run({ key, needs, rows }) {
  const missing = needs.filter(({ isMet }) => !isMet());
  if (missing.length > 0) {
    console.log(`Skipped ${key}: set ${missing.map(({ advice }) => advice).join(", and ")}.`);
    return true;
  }
  try {
    const measured = await rows();
    measured.forEach(printRow);
    await printProfiles();
    return !measured.some(isOver);
  } catch (error) {
    console.log(`FAILED to measure ${key}: ${error.stack}`);
    return false;
  }
}

const words = (process.env.ONLY ?? "").split(/[\s,]+/).filter(Boolean);
const unknown = words.find((word) => !GROUPS.some(({ key }) => key.includes(word)));
if (unknown) {
  console.error(
    `ONLY: no key has "${unknown}". They are ${GROUPS.map(({ key }) => key).join(", ")}.`,
  );
  process.exit(2);
}

console.log("These figures come from an emulator, not from a physical board.");
console.log("Instructions and times are the Pico's, at 2 cycles an instruction.\n");
for (const group of GROUPS) {
  if (words.length > 0 && !words.some((word) => group.key.includes(word))) continue;
  if (!(await run(group))) process.exitCode = 1;
}
