/** Runs a board's code on a real Espruino interpreter, from its Storage, in the host's time. */
import { HARNESS_SOURCE, sourceOf } from "../harness/index.js";
import type { Host, Interpreter } from "../interpreter.js";
import { escapeHighBytes, Thrown, toBytes } from "../values.js";
import { startGuest } from "./guest.js";
import { EspruinoProcess } from "./process.js";

export interface EspruinoOptions {
  path: string;
  /** Counts variables at every call to the host, which is slow. */
  countVariables?: boolean;
  /** Learns what each stretch of the board's code used, up to its call to the host. */
  measure?(call: string, seconds: number, variables: number): void;
}

type Request = [name: string, seconds: number, variables: number, ...args: unknown[]];

function toSource(value: unknown): string {
  if (value instanceof Uint8Array) return `new Uint8Array([${value.join()}])`;
  // A string that has a \u escape is Unicode in some builds.
  const json = JSON.stringify(value)?.replace(/\\u00(..)|\\./g, (escape, byte) =>
    byte ? `\\x${byte}` : escape,
  );
  return `(${escapeHighBytes(json ?? "undefined")})`;
}

export class EspruinoInterpreter implements Interpreter {
  readonly variables = { used: 0, blockBytes: 0 };
  readonly #process: EspruinoProcess;
  #harnessVariables = 0;
  #paused = false;

  constructor(
    private readonly host: Host,
    private readonly options: EspruinoOptions,
  ) {
    const settings = `${JSON.stringify(host.description)},${Boolean(options.countVariables)}`;
    const harness = `(${sourceOf(startGuest)})(global,${HARNESS_SOURCE},${settings})`;
    this.#process = new EspruinoProcess(
      options.path,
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
      const [name, seconds, used, ...args] = JSON.parse(line) as Request;
      if (name === "hello") this.variables.blockBytes = Number(args[0]);
      if (name === "ready") this.#harnessVariables = used;
      if (!this.#paused && this.#harnessVariables) {
        if (used) this.variables.used = used - this.#harnessVariables;
        this.options.measure?.(name, seconds, this.variables.used);
      }
      this.#paused = name === "pause";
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
