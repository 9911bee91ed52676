// For `make watch`: Node's own watcher starts this again at each change.
import { spawnSync } from "node:child_process";

spawnSync("make", ["--no-print-directory", "test", `ONLY=${process.argv[2]}`], {
  stdio: "inherit",
});
