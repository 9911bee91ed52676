/**
 * The interpreter's end of the line to the host. Like the harness, this function's source is what
 * runs, and on Espruino.
 *
 * A call goes out as a line of JSON. The answer is JavaScript, after 8 characters that give its length.
 */
import type { BoardDescription, Install, Platform } from "../harness/types.js";

interface File {
  read(length: number): string | undefined;
  write(text: string): void;
}

interface Globals {
  E: { openFile(path: string, mode: string): File };
  process: { memory(): { usage: number; blocksize: number } };
  quit(): void;
  require(name: string): unknown;
  setInterval(code: string, ms: number): void;
}

export function startGuest(global: Globals, install: Install, board: BoardDescription): void {
  const requests = global.E.openFile("requests", "w");
  const answers = global.E.openFile("answers", "r");
  const memory = global.process.memory;
  const repeat = global.setInterval;
  const files = global.require("Storage") as Platform["files"];

  function call(name: string, a?: unknown, b?: unknown, c?: unknown, d?: unknown): unknown {
    const used = name === "memory" || name === "ready" ? memory().usage : 0;
    requests.write(JSON.stringify([name, used, a, b, c, d]) + "\n");
    const length = answers.read(8);
    if (!length) global.quit();
    return eval(answers.read(Number(length)) as string);
  }

  call("hello", memory().blocksize);
  const platform = {
    call: call,
    require: global.require,
    files: { read: files.read, write: files.write, erase: files.erase },
  };
  install(global as never, platform as Platform, board);
  // Code in a string runs at the top level, and the interpreter empties its own queue after each turn.
  repeat("while($sim.next())try{$sim.done(eval($sim.code))}catch(e){$sim.fail(e)}", 0);
}
