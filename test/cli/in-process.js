/**
 * `si47xx` inside the tests' own process. A new process takes a third of a second to load it, and
 * three times as long over a build. For what depends on being a process, see support.js.
 */
import { run } from "../../build/host/cli/run.js";
import { folderWith, withEvents } from "./support.js";

/** Gathers what is written to a stream, as a pipe would. The function returned ends that, with the text. */
function capture(stream) {
  const { write, isTTY } = stream;
  let text = "";
  Object.assign(stream, { isTTY: false, write: (more) => Boolean((text += more)) });
  return () => {
    Object.assign(stream, { write, isTTY });
    return text;
  };
}

/** Runs `si47xx` in a new folder that has these files. */
export async function si47xx(args, files) {
  const result = { cwd: folderWith(files) };
  const outer = { cwd: process.cwd(), env: process.env, exitCode: process.exitCode };
  process.chdir(result.cwd);
  Object.assign(process, { env: { ...outer.env, ESPRUINO: "" }, exitCode: 0 });
  const [stdout, stderr] = [process.stdout, process.stderr].map(capture);
  try {
    await run(args);
  } finally {
    Object.assign(result, { status: process.exitCode, stdout: stdout(), stderr: stderr() });
    Object.assign(process, { env: outer.env, exitCode: outer.exitCode });
    process.chdir(outer.cwd);
  }
  return result;
}

/** The same for `si47xx sim --json`, with its events. */
export async function simulate(args, files) {
  return withEvents(await si47xx(["sim", "--json", ...args], files));
}
