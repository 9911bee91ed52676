/** The board's console: a line editor in front of the interpreter. Bytes in, bytes out. */
import type { Outcome, VirtualBoard } from "./board.js";
import { encodeUtf8 } from "./values.js";

const CTRL_C = "\x03";
/** At the start of a line, turns the echo off for that line. */
const QUIET = "\x10";
const ESCAPE = "\x1b";
const CLEAR_LINE = `${ESCAPE}[2H`;
const BACKSPACES = "\b\x7f";
/** The longest statement, and the most that may wait to be read. */
export const MAX_INPUT_BYTES = 256 * 1024;

/** Strings and comments, in which brackets do not count, and then the brackets. */
const TOKENS =
  /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|\/\/.*|\/\*[^]*?\*\/|(\/\*|[`([{])|([)\]}])/g;

/** Whether Enter runs this input. Otherwise it starts another line. */
function isComplete(code: string): boolean {
  let depth = 0;
  for (const [, opens, closes] of code.matchAll(TOKENS)) depth += opens ? 1 : closes ? -1 : 0;
  return depth <= 0;
}

export class BoardConsole {
  #input = "";
  #line = "";
  #escape = "";
  #previous = "";
  #echo = true;
  #quietLine = false;
  /** A line is running, and the input waits for it. */
  #busy = false;

  constructor(
    private readonly board: VirtualBoard,
    private readonly output: (bytes: string) => void,
  ) {
    board.on("print", (text) => this.#print(text));
    board.on("uncaught", (message) => this.#print(`Uncaught ${encodeUtf8(message)}`));
    board.on("echo", (on) => (this.#echo = on));
    board.on("start", () => {
      this.#echo = true;
      this.#print(`Espruino 2v29 on a simulated ${board.profile.title}`);
    });
  }

  /** How many bytes have been typed and not yet read. */
  get backlog(): number {
    return this.#input.length;
  }

  type(bytes: string): void {
    this.#input += bytes;
    let index = 0;
    while (!this.#busy && index < this.#input.length) this.#read(this.#input[index++]);
    this.#input = this.#input.slice(index);
    if (this.#busy && index > 0) this.#run();
  }

  #show(bytes: string): void {
    if (this.#echo && !this.#quietLine) this.output(bytes);
  }

  /** Prints above the line that is being typed. */
  #print(text: string): void {
    if (!this.#busy) this.#show("\r\x1b[J");
    this.output(`${text.replace(/\r?\n/g, "\r\n")}\r\n`);
    if (!this.#busy) this.#show(`>${this.#line}`);
  }

  #read(character: string): void {
    const previous = this.#previous;
    this.#previous = character;
    if (this.#escape || character === ESCAPE) {
      this.#escape += character;
      if (this.#escape === CLEAR_LINE && this.#line) this.#discard();
      if (!/^.(\[[\d;]{0,16}|O)?$/s.test(this.#escape)) this.#escape = "";
    } else if (character === CTRL_C) {
      this.#discard();
    } else if (character === QUIET) {
      this.#quietLine ||= !this.#line;
    } else if (character === "\r" || character === "\n") {
      if (character === "\n" && previous === "\r") return;
      this.#busy = isComplete(this.#line);
      this.#show(this.#busy ? "\r\n" : "\r\n:");
      if (!this.#busy) this.#line += "\n";
    } else if (BACKSPACES.includes(character)) {
      if (this.#line) this.#show("\b \b");
      this.#line = this.#line.slice(0, -1);
    } else if (character >= " " || character === "\t") {
      this.#line += character;
      this.#show(character);
    }
    if (this.#line.length > MAX_INPUT_BYTES) {
      this.#discard();
      this.#print(`A statement may have ${MAX_INPUT_BYTES} bytes at most.`);
    }
  }

  #discard(): void {
    this.#line = "";
    this.#quietLine = false;
    this.#show("\r\x1b[J>");
  }

  #run(): void {
    const code = this.#line;
    this.#line = "";
    const finish = (outcome: Outcome): void => {
      if (code.trim() && "value" in outcome)
        this.#show(`=${encodeUtf8(String(JSON.stringify(outcome.value)))}\r\n`);
      this.#show(">");
      this.#busy = this.#quietLine = false;
      // From the clock, so that a long backlog does not become a deep recursion.
      this.board.clock.after(0, () => this.type(""));
    };
    this.board.evaluate(code, false, finish);
  }
}

/** Under the emulator this is Espruino's own console, and otherwise the likeness above. */
export function openConsole(
  board: VirtualBoard,
  output: (bytes: string) => void,
): Pick<BoardConsole, "type" | "backlog"> {
  if (!board.meter) return new BoardConsole(board, output);
  board.on("output", output);
  return {
    type: (bytes) => board.console?.type(bytes),
    get backlog() {
      return board.console?.backlog ?? 0;
    },
  };
}
