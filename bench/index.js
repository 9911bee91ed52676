// `make bench`: every budgeted figure beside its limit. docs/performance.md gives the methods.
import { measurePanel } from "./panel.js";
import { measureRds } from "./rds.js";
import { measureModules, measureSizes } from "./sizes.js";
import { measureStretches } from "./stretches.js";
import { measureTimes } from "./times.js";
import { measureVariables } from "./variables.js";

const TURNS_PER_GROUP = 50;

function print(rows) {
  for (const { what, value, limit, unit } of rows) {
    const figure = String(Math.round(value * 10) / 10).padStart(8);
    const bound = (limit === undefined ? "" : `of ${limit}`).padEnd(10);
    console.log(`${what.padEnd(50)}${figure} ${bound}${unit}${value > limit ? "  OVER" : ""}`);
    if (value > limit) process.exitCode = 1;
  }
  console.log();
}

async function measureWork(espruino) {
  const unit = "loop turns";
  const rds = await measureRds(espruino);
  const dearest = Math.max(...Object.values(rds.turnsByLog));
  return [
    {
      what: "Work per RDS group, mean of the logs",
      value: rds.turnsPerGroup,
      limit: TURNS_PER_GROUP,
      unit,
    },
    { what: "Work per RDS group, dearest log", value: dearest, limit: TURNS_PER_GROUP, unit },
    { what: "Growth over a log ten times as long", value: rds.growth, limit: 0, unit: "variables" },
  ];
}

print([...(await measureSizes()), ...(await measureModules())]);
print(await measureTimes());
const espruino = process.env.ESPRUINO;
if (espruino) {
  print(await measureVariables(espruino));
  print(await measureWork(espruino));
  print(await measurePanel(espruino));
  print(await measureStretches(espruino));
} else {
  console.log("Skipped variables and work: set ESPRUINO to a Linux build of the interpreter.");
}
