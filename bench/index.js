// `make bench`: every budgeted figure beside its limit. docs/performance.md gives the methods.
import { measurePanel } from "./panel.js";
import { measure as measureRds } from "./rds.js";
import { measureModules, measureSizes } from "./sizes.js";
import { measureStretches } from "./stretches.js";
import { measureTimes } from "./times.js";
import { measureVariables } from "./variables.js";

function print(rows) {
  for (const { what, value, limit, unit } of rows) {
    const figure = String(Math.round(value * 10) / 10).padStart(8);
    const bound = (limit === undefined ? "" : `of ${limit}`).padEnd(10);
    console.log(`${what.padEnd(50)}${figure} ${bound}${unit}${value > limit ? "  OVER" : ""}`);
  }
  console.log();
}

print([...(await measureSizes()), ...(await measureModules())]);
print(await measureTimes());
const espruino = process.env.ESPRUINO;
if (espruino) {
  print(await measureVariables(espruino));
  // Its logs are held in RAM, which a build with a fixed number of variables may lack.
  await measureRds(espruino).then(print, (error) => {
    if (!/OUT OF MEMORY/.test(error.stdout)) throw error;
    console.log("Skipped the work per RDS group: this build has too few variables.\n");
  });
  print(await measurePanel(espruino));
  print(await measureStretches(espruino));
} else {
  console.log("Skipped variables and work: set ESPRUINO to a Linux build of the interpreter.");
}
