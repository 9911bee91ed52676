/**
 * Runs expressions on a board, one line at a time. Nothing more than a short ping is sent until the
 * line before has been answered, so no input buffer overflows and the board's watchdog is kicked
 * between any two lines. A console has no error correction, so each line and each answer carries a
 * CRC: a damaged line is never run, and is sent again. An expression may therefore run twice.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { crc32 } from "node:zlib";
import type { Board } from "../../boards/index.js";
import { BoardError, printable } from "./board-error.js";
import { type Link, type LinkFlags, openLink } from "./link.js";

/** Discards whatever has been typed, without interrupting anything, and turns off the echo. */
const NEW_LINE = "\x1b[2H\x10";
const CTRL_C = "\x03";
const ATTEMPTS = 4;
const PING_MS = 1000;
/** An ESP32 reboots when its port opens, and takes a few seconds over it. */
const FIRST_ANSWER_MS = 12000;
/** An STM32 radio whose chip is missing can be deaf for many seconds at a time. */
const ANSWER_MS = 25000;
/** `reset()` and `load()` act once their line has run, and may drop input meanwhile. */
const RESTART_MS = 300;
const MAX_OUTPUT_BYTES = 64 * 1024;

/** The board is there, but the same line was damaged every time. */
export class DamagedLine extends BoardError {}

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

/** A value, or the message of what was thrown. */
interface Answer {
  v?: unknown;
  e?: string;
}

const THROWN = '{e:""+(e&&e.message||e)}';

function fromBoardText(bytes: string): string {
  return printable(Buffer.from(bytes, "latin1").toString("utf8"));
}

/** An expression for these bytes. Base64 keeps whatever they hold from being read as code. */
export function bytesExpression(bytes: Uint8Array): string {
  return `atob("${Buffer.from(bytes).toString("base64")}")`;
}

/** Code for a function that prints an `Answer` under this tag. */
function answerer(tag: number): string {
  return `function(a){a=JSON.stringify(a);print("<"+${tag}+a+E.CRC32(a))}`;
}

function findAnswer(output: string, tag: number): Answer | undefined {
  for (const [, json, checksum] of output.matchAll(
    new RegExp(`<${tag}(\\{.*\\})(-?\\d+)\\s`, "g"),
  )) {
    if (crc32(Buffer.from(json, "latin1")) === Number(checksum) >>> 0) return JSON.parse(json);
  }
  return undefined;
}

function valueOf<T>({ v, e }: Answer): T {
  if (e !== undefined) throw new BoardError(fromBoardText(e));
  return v as T;
}

/** Waits until the console answers. With `interrupt`, a program stuck in a loop gets a Ctrl-C. */
export async function startSession(link: Link, interrupt = false): Promise<Session> {
  let output = "";
  let lost: BoardError | undefined;
  let wake = (): void => {};
  // An answer left over from an earlier run must not pass for one of these.
  let lastTag = Date.now() % 1e5;
  link.on("data", (data) => {
    output = (output + data).slice(-MAX_OUTPUT_BYTES);
    wake();
  });
  link.on("closed", (error) => {
    lost = error;
    wake();
  });
  const type = (line: string): void => link.write(`${NEW_LINE}${line}\n`);
  const silence = (): BoardError => new BoardError(`The board on ${link.name} stopped answering.`);

  async function waitFor<T>(find: () => T, timeoutMs: number): Promise<T> {
    const deadline = Date.now() + timeoutMs;
    while (!find() && Date.now() < deadline) {
      if (lost) throw lost;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, deadline - Date.now());
        wake = () => resolve(clearTimeout(timer));
      });
    }
    return find();
  }

  /** Whether the board gets to the end of all that has been typed. */
  async function catchesUp(timeoutMs: number): Promise<boolean> {
    const tag = ++lastTag;
    for (let waited = 0; waited < timeoutMs; waited += PING_MS) {
      type(`print("<"+${tag}+">")`);
      if (await waitFor(() => output.includes(`<${tag}>`), PING_MS)) return true;
    }
    return false;
  }

  async function evaluate<T>(expression: string, timeoutMs = ANSWER_MS): Promise<T> {
    const tag = ++lastTag;
    const code = `var r=${answerer(tag)};try{r({v:${expression}})}catch(e){r(${THROWN})}`;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      type(`(function(c){if(E.CRC32(c)==${crc32(code)})eval(c)})(${JSON.stringify(code)})`);
      let answer = await waitFor(() => findAnswer(output, tag), PING_MS);
      // A board that is slow answers the line before the ping. One that missed it does not.
      if (!answer && !(await catchesUp(timeoutMs))) throw silence();
      answer ??= findAnswer(output, tag);
      if (answer) return valueOf(answer);
    }
    throw new DamagedLine(`The connection to ${link.name} corrupts data. Try another cable.`);
  }

  async function settle<T>(expression: string, timeoutMs = ANSWER_MS): Promise<T> {
    const tag = ++lastTag;
    await evaluate(
      `(function(r){(${expression}).then(function(v){r({v:v})},function(e){r(${THROWN})})})` +
        `(${answerer(tag)})`,
    );
    const answer = await waitFor(() => findAnswer(output, tag), timeoutMs);
    if (!answer) throw silence();
    return valueOf(answer);
  }

  async function restart(how: "reset" | "load"): Promise<void> {
    // A restart may cut its own answer short, so the proof is a variable that it wipes.
    await evaluate("global.notRestarted=1");
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      output = "";
      type(`${how}()`);
      await sleep(RESTART_MS);
      if (!(await catchesUp(ANSWER_MS))) throw silence();
      if (await evaluate("!global.notRestarted")) return;
    }
    throw new BoardError(`The board on ${link.name} does not obey ${how}().`);
  }

  let answers = await catchesUp(FIRST_ANSWER_MS);
  if (!answers && interrupt) {
    link.write(CTRL_C);
    answers = await catchesUp(3 * PING_MS);
  }
  if (!answers) {
    throw new BoardError(
      `Nothing on ${link.name} answers as Espruino does. Check that Espruino is installed, that ` +
        "--board or --baud is right, and that no other program has the console.",
    );
  }
  const uncaught = (): string | undefined => output.match(/Uncaught .*/)?.map(fromBoardText)[0];
  return { port: link.name, evaluate, settle, restart, uncaught };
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
