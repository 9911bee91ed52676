import assert from "node:assert/strict";
import { BoardConsole, MAX_INPUT_BYTES } from "../../build/host/sim/board/console.js";
import { describeOnBoth } from "../support/rig.js";
import { useBareBoards } from "./bench.js";

describeOnBoth("the board's console", (espruino) => {
  const start = useBareBoards(espruino);

  /** Returns a function that types bytes and gives what comes back. */
  async function open(options) {
    const rig = await start(options);
    let output = "";
    rig.run(1);
    const boardConsole = new BoardConsole(rig.board, (bytes) => (output += bytes));
    return (bytes) => {
      output = "";
      boardConsole.type(bytes);
      rig.run(100);
      return output.replaceAll("\r\x1b[J", "");
    };
  }

  it("echoes a line and shows its value", async () => {
    const type = await open();
    assert.equal(type("1+3\b2\r\n"), "1+3\b \b2\r\n=3\r\n>");
    assert.equal(type("\n"), "\r\n>");
  });

  it("is silent for a line after DLE, and while the echo is off", async () => {
    const type = await open();
    assert.equal(type('\x10\x1b[12dprint("\xc3\xa9".length)\n'), "2\r\n");
    assert.equal(type("\x10echo(0)\n1\nprint(2)\necho(1)\n"), "2\r\n=undefined\r\n>");
  });

  it("waits for brackets to close, except those in strings and comments", async () => {
    const type = await open();
    assert.equal(type('\x10print([\n"(", /* [ */ 1 // {\n])\n'), '["(",1]\r\n');
  });

  it("discards a half-typed or overlong line", async () => {
    const type = await open();
    assert.match(type("oops(\x03print(1)\n"), /\r\n1\r\n/);
    assert.match(type("oops(\x1b[2Hprint(2)\n"), /\r\n2\r\n/);
    assert.match(type(`\x10${"1".repeat(MAX_INPUT_BYTES + 1)}`), /bytes at most/);
  });

  it("prints an uncaught error", async () => {
    const type = await open();
    assert.equal(type('\x10throw new Error("no")\n'), "Uncaught Error: no\r\n");
  });

  it("runs what follows reset() and load() after them", async () => {
    const type = await open({ files: { ".bootcde": "var program = 1" } });
    const output = type(
      "\x10reset()\n\x10print(typeof program)\n\x10load()\n\x10print(typeof program)\n",
    );
    assert.deepEqual(output.match(/undefined|number/g), ["undefined", "number"]);
  });
});
