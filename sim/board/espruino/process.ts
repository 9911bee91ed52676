/** A Linux build of Espruino as a child process, with a line in each direction. */
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import {
  accessSync,
  closeSync,
  constants,
  mkdtempSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { layOut, spaceOf } from "../flash-layout.js";
import { InterpreterError, STALL_SECONDS } from "../interpreter.js";

/** The size of the file that stands in for flash in a Linux build. */
const FLASH_BYTES = 256 * 1024;
const OUTPUT_CHARACTERS_SHOWN = 300;

function flashImage(contents: Map<string, Uint8Array>): Buffer {
  const files = [...contents].map(([name, data]) => ({ name, data }));
  if (spaceOf(files) > FLASH_BYTES)
    throw new InterpreterError(
      `A Linux build of Espruino has only ${FLASH_BYTES} bytes of Storage.`,
    );
  return layOut(files, FLASH_BYTES);
}

/** Both ends of a new named pipe. A pipe that is open both ways lets each open without waiting. */
function openPipe(path: string): { reader: number; writer: number } {
  const both = openSync(path, "r+");
  const ends = { reader: openSync(path, "r"), writer: openSync(path, "w") };
  closeSync(both);
  return ends;
}

/**
 * The id of the process that this thread is waiting for, and a count of the waits. Nothing can
 * interrupt a wait from inside, so another thread ends a process that takes too long.
 */
const waiting = new Int32Array(new SharedArrayBuffer(8));
let guard: Worker | undefined;
const running = new Set<EspruinoProcess>();
process.once("exit", () => running.forEach((each) => each.stop()));

function startGuard(): Worker {
  const watch = (shared: Int32Array, ms: number): void => {
    let seen = -1;
    setInterval(() => {
      if (shared[0] && shared[1] === seen) process.kill(shared[0], "SIGKILL");
      seen = shared[1];
    }, ms);
  };
  const source = `(${watch})(process.getBuiltinModule("worker_threads").workerData, ${STALL_SECONDS * 1000})`;
  const worker = new Worker(source, { eval: true, workerData: waiting });
  worker.unref();
  return worker;
}

export class EspruinoProcess {
  readonly #folder: string;
  readonly #child: ChildProcess;
  readonly #requests: number;
  readonly #answers: number;
  readonly #buffer = Buffer.alloc(1 << 16);

  /** Starts the interpreter with these files in its Storage, and has it run the first. */
  constructor(
    private readonly path: string,
    files: Map<string, Uint8Array>,
  ) {
    try {
      accessSync(path, constants.X_OK);
      if (!statSync(path).isFile()) throw new Error("not a file");
    } catch (error) {
      throw new InterpreterError(
        `Cannot run ${path}. Give the path of a Linux build of Espruino, or of the ELF of a board's.`,
        { cause: error },
      );
    }
    const image = flashImage(files);
    const folder = (this.#folder = mkdtempSync(join(tmpdir(), "si47xx-")));
    const [first] = files.keys();
    writeFileSync(join(folder, "espruino.flash"), image);
    writeFileSync(
      join(folder, "start.js"),
      `eval(require("Storage").read(${JSON.stringify(first)}))`,
    );
    execFileSync("mkfifo", ["requests", "answers"], { cwd: folder });
    const requests = openPipe(join(folder, "requests"));
    const answers = openPipe(join(folder, "answers"));
    const output = openSync(join(folder, "output"), "w");
    // The child holds the far ends from the start, so that a read here ends when the child does.
    // Its input stays open, because the interpreter takes the end of its input for typing.
    this.#child = spawn(resolve(path), ["start.js"], {
      cwd: folder,
      stdio: ["pipe", output, output, requests.writer, answers.reader],
    });
    this.#child.on("error", () => {}).unref();
    (this.#child.stdin as Socket | null)?.unref();
    for (const descriptor of [output, requests.writer, answers.reader]) closeSync(descriptor);
    this.#requests = requests.reader;
    this.#answers = answers.writer;
    guard ??= startGuard();
    running.add(this);
  }

  /** Waits for the next line from the interpreter. */
  receive(): string {
    let line = "";
    waiting[1]++;
    waiting[0] = this.#child.pid ?? 0;
    try {
      while (!line.endsWith("\n")) {
        const count = readSync(this.#requests, this.#buffer);
        if (!count) throw this.#gone();
        line += this.#buffer.toString("latin1", 0, count);
      }
    } finally {
      waiting[0] = 0;
    }
    return line;
  }

  send(text: string): void {
    try {
      writeFileSync(this.#answers, text, "latin1");
    } catch {
      throw this.#gone();
    }
  }

  stop(): void {
    if (!running.delete(this)) return;
    this.#child.kill("SIGKILL");
    closeSync(this.#requests);
    closeSync(this.#answers);
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }

  #gone(): InterpreterError {
    const output = readFileSync(join(this.#folder, "output"), "latin1")
      .replace(/[^!-~]+/g, " ")
      .trim()
      .slice(-OUTPUT_CHARACTERS_SHOWN);
    this.stop();
    return new InterpreterError(
      `${this.path} ended, or gave no answer for ${STALL_SECONDS} s. Check that it is a Linux build of Espruino, and that the code has no endless loop.${output && ` Its last output: ${output}`}`,
    );
  }
}
