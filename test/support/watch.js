// `make watch`: takes what to test, then the folders to watch. Node's own watcher will not do, since
// on Linux it loses sight of a file that an editor saves by renaming another.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { watch } from "chokidar";

/** For the other files of one save. */
const SETTLE_MS = 100;

const [only, ...folders] = process.argv.slice(2);
const watcher = watch(folders, { ignoreInitial: true });
let hasChanged;
watcher.on("all", () => (hasChanged = true));
await once(watcher, "ready");

for (;;) {
  hasChanged = false;
  const make = spawn("make", ["--no-print-directory", "test", `ONLY=${only}`], {
    stdio: "inherit",
  });
  await once(make, "exit");
  if (!hasChanged) await once(watcher, "all");
  await sleep(SETTLE_MS);
}
