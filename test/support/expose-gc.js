// For bundler/garbage.ts. The flag on the command line would give each simulated board a `gc` too.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
globalThis.gc = runInNewContext("gc");
setFlagsFromString("--no-expose-gc");
