/** The `si47xx` command. */
import { run } from "./run.js";

// A reader such as `head` may close the pipe when it has had enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

await run(process.argv.slice(2));
