/** Runs a board's code on a real Espruino interpreter, from its Storage, in the host's time. */
import { HARNESS_SOURCE, sourceOf } from "../harness/index.js";
import type { Host, Interpreter } from "../interpreter.js";
import { Thrown, toBytes, toSource } from "../values.js";
import { startGuest } from "./guest.js";
import { EspruinoProcess } from "./process.js";

type Request = [name: string, variables: number, ...args: unknown[]];

export class EspruinoInterpreter implements Interpreter {
  readonly variables = { used: 0, blockBytes: 0 };
  readonly #process: EspruinoProcess;
  #harnessVariables = 0;

  constructor(
    private readonly host: Host,
    path: string,
  ) {
    const board = JSON.stringify(host.description);
    const harness = `(${sourceOf(startGuest)})(global,${HARNESS_SOURCE},${board})`;
    this.#process = new EspruinoProcess(
      path,
      new Map([[".harness", toBytes(harness)], ...host.storage.files]),
    );
    this.#serveUntilIdle();
  }

  turn(): void {
    this.#answer("idle", []);
    this.#serveUntilIdle();
  }

  stop(): void {
    this.#process.stop();
  }

  /** Leaves the interpreter waiting for the answer to "idle". */
  #serveUntilIdle(): void {
    for (;;) {
      // Espruino writes a few bytes as escapes that JSON lacks.
      const line = this.#process
        .receive()
        .replace(/\\x(..)|\\./g, (escape, byte) => (byte ? `\\u00${byte}` : escape));
      const [name, used, ...args] = JSON.parse(line) as Request;
      if (name === "hello") this.variables.blockBytes = Number(args[0]);
      if (name === "ready") this.#harnessVariables = used;
      if (name === "memory") this.variables.used = used - this.#harnessVariables;
      if (name === "idle") return;
      this.#answer(
        name,
        args.map((each) => each ?? undefined),
      );
    }
  }

  #answer(name: string, args: unknown[]): void {
    let source: string;
    try {
      source = toSource(this.host.call(name, args));
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      source = `throw new ${error.className}${toSource(error.message)}`;
    }
    this.#process.send(String(source.length).padStart(8) + source);
  }
}
