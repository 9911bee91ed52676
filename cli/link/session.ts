/**
 * Runs expressions on a board, one line at a time. Nothing is sent until the line before has been
 * answered, so no input buffer overflows and the board's watchdog is kicked between any two lines.
 */
import { setTimeout as sleep } from "node:timers/promises";
import type { Board } from "../../boards/index.js";
import { BoardError, printable } from "./board-error.js";
import { type Link, type LinkFlags, openLink } from "./link.js";

/** At the start of a line, turns the echo off for that line. */
const QUIET = "\x10";
/** Discards whatever has been typed. Unlike Ctrl-C, it interrupts nothing. */
const CLEAR_LINE = "\x1b[2H";
const CTRL_C = "\x03";
/** An STM32 radio whose chip is missing can be deaf for many seconds at a time. */
const ANSWER_MS = 25000;
/** An ESP32 reboots when its port opens, and takes a few seconds over it. */
const FIRST_GREETINGS = 12;
const GREETING_MS = 1000;
/** `reset()` and `load()` act once their line has run, and may drop input meanwhile. */
const RESTART_MS = 300;
const MAX_OUTPUT_BYTES = 64 * 1024;

/** The board did not answer a line in time. */
class NoAnswer extends BoardError {}

export interface Session {
  readonly port: string;
  /** The expression's value, through JSON. Strings in it are bytes. */
  evaluate<T>(expression: string, timeoutMs?: number): Promise<T>;
  /** The same for an expression that gives a promise. */
  settle<T>(expression: string, timeoutMs?: number): Promise<T>;
  /** Restarts the interpreter, with or without the stored program, and waits for it. */
  restart(how: "reset" | "load"): Promise<void>;
  /** The first uncaught error that the board has printed since its last restart. */
  uncaught(): string | undefined;
}

export function fromBoardText(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString("utf8");
}

/** An expression for these bytes. Base64 keeps whatever they hold from being read as code. */
export function bytesExpression(bytes: Uint8Array): string {
  return `atob("${Buffer.from(bytes).toString("base64")}")`;
}

/** Waits until the console answers. With `interrupt`, a program stuck in a loop gets a Ctrl-C. */
export async function startSession(link: Link, interrupt = false): Promise<Session> {
  let output = "";
  let lost: BoardError | undefined;
  let wake = (): void => {};
  // An answer left over from an earlier run must not pass for one of these.
  let serial = Date.now() % 1e5;
  link.on("data", (data) => {
    output = (output + data).slice(-MAX_OUTPUT_BYTES);
    wake();
  });
  link.on("closed", (error) => {
    lost = error;
    wake();
  });

  /** `line` is given code that prints `v` as the result, and code that prints `e` as the error. */
  async function exchange<T>(
    line: (answer: string, fail: string) => string,
    timeoutMs = ANSWER_MS,
  ): Promise<T> {
    const tag = ++serial;
    const print = (value: string): string => `print("<"+${tag}+JSON.stringify(${value}))`;
    const answer = new RegExp(`<${tag}(\\{.*\\})\\r?\\n`);
    const deadline = Date.now() + timeoutMs;
    link.write(`${CLEAR_LINE}${QUIET}${line(print("{v:v}"), print('{e:""+(e&&e.message||e)}'))}\n`);
    let match: RegExpExecArray | null;
    while (!(match = answer.exec(output))) {
      if (lost) throw lost;
      if (Date.now() >= deadline)
        throw new NoAnswer(`The board on ${link.name} stopped answering.`);
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, deadline - Date.now());
        wake = () => resolve(clearTimeout(timer));
      });
    }
    let result: { v: T; e?: string };
    try {
      result = JSON.parse(match[1]);
    } catch {
      throw new NoAnswer(`An answer from the board on ${link.name} was garbled.`);
    }
    if (result.e !== undefined) throw new BoardError(printable(fromBoardText(result.e)));
    return result.v;
  }

  const evaluate = <T>(expression: string, timeoutMs?: number): Promise<T> =>
    exchange(
      (answer, fail) => `try{(function(v){${answer}})(${expression})}catch(e){${fail}}`,
      timeoutMs,
    );

  async function answersWithin(greetings: number): Promise<boolean> {
    for (let count = 0; count < greetings; count++) {
      try {
        return await evaluate("true", GREETING_MS);
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
      }
    }
    return false;
  }

  let answers = await answersWithin(FIRST_GREETINGS);
  if (!answers && interrupt) {
    link.write(CTRL_C);
    answers = await answersWithin(3);
  }
  if (!answers) {
    throw new BoardError(
      `Nothing on ${link.name} answers as Espruino does. Check that Espruino is installed, that ` +
        "--board or --baud is right, and that no other program has the console.",
    );
  }

  return {
    port: link.name,
    evaluate,
    settle: (expression, timeoutMs) =>
      exchange(
        (answer, fail) =>
          `try{Promise.resolve(${expression}).then(function(v){${answer}},function(e){${fail}})}` +
          `catch(e){${fail}}`,
        timeoutMs,
      ),
    async restart(how) {
      output = "";
      link.write(`${CLEAR_LINE}${QUIET}${how}()\n`);
      await sleep(RESTART_MS);
      if (await answersWithin(ANSWER_MS / GREETING_MS)) return;
      throw new NoAnswer(`The board on ${link.name} does not answer after ${how}().`);
    },
    uncaught() {
      const line = /Uncaught .*/.exec(output)?.[0];
      return line && printable(fromBoardText(line));
    },
  };
}

/** Connects to the board, runs `work`, and disconnects whatever happens. */
export async function withSession<T>(
  board: Board,
  flags: LinkFlags & { interrupt?: boolean },
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const link = await openLink(board, flags);
  try {
    return await work(await startSession(link, flags.interrupt));
  } finally {
    link.close();
  }
}
