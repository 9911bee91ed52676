/** Compiles a Node add-on against Unicorn, or says which tool is missing. */
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { InterpreterError } from "../interpreter.js";

const require = createRequire(import.meta.url);

export function compileAddon(source: string, output: string, environment = process.env): void {
  const { CC = "cc", CFLAGS = "", LDFLAGS = "" } = environment;
  const { include_dir: headers } = require("node-api-headers") as { include_dir: string };
  const { error, status, stderr } = spawnSync(
    CC,
    [
      ...["-O2", "-shared", "-fPIC", `-I${headers}`, source, "-o", output],
      ...(process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : []),
      ...`${CFLAGS} ${LDFLAGS} -lunicorn`.trim().split(/\s+/),
    ],
    { encoding: "utf8" },
  );
  if (status === 0) return;
  const cause = error
    ? `There is no C compiler "${CC}".`
    : /unicorn\.h|-lunicorn/.test(stderr)
      ? "The Unicorn library is missing."
      : `The compiler failed: ${stderr.trim()}`;
  throw new InterpreterError(
    `A board's own Espruino runs under an emulator, which needs Unicorn 2 and a C compiler. ${cause} ` +
      "On Debian: apt install libunicorn-dev gcc",
  );
}
