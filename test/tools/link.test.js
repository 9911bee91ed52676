import assert from "node:assert/strict";
import { on } from "node:events";
import { fileURLToPath } from "node:url";
import { boardNamed } from "../../build/host/boards/index.js";
import { terminalFilter } from "../../build/host/cli/commands/repl.js";
import { choosePort } from "../../build/host/cli/link/choose-port.js";
import { openLink } from "../../build/host/cli/link/link.js";

describe("ports, through the espruino package onto fake hardware", () => {
  const nodeOptions = process.env.NODE_OPTIONS ?? "";
  const fake = fileURLToPath(new URL("fake-hardware.cjs", import.meta.url));
  before(() => (process.env.NODE_OPTIONS = `--require ${JSON.stringify(fake)}`));
  after(() => (process.env.NODE_OPTIONS = nodeOptions));

  async function echo(board, flags, text) {
    const link = await openLink(boardNamed(board), flags);
    let heard = "";
    link.write(text);
    for await (const [data] of on(link, "data")) if ((heard += data).endsWith("\n")) break;
    link.close();
    return [link.name, heard];
  }

  it("finds an Espruino's own USB, and an ESP32's adapter at its baud rate", async () => {
    assert.deepEqual(await echo("pico", {}, "a\n"), ["/dev/ttyACM0", "9600:a\n"]);
    assert.deepEqual(await echo("esp32", {}, "a\n"), ["/dev/ttyUSB0", "115200:a\n"]);
    assert.deepEqual(await echo("pico", { port: "COM7", baud: "300" }, "a\n"), ["COM7", "300:a\n"]);
  });

  it("finds a Bluetooth board by name, and sends it lines longer than a packet", async () => {
    const line = `${"0123456789".repeat(9)}\n`;
    assert.deepEqual(await echo("pixl", { port: "pixl.js" }, line), ["c0:ff:ee:00:1a:2b", line]);
  });

  it("says what to do about a port that will not open", async () => {
    await assert.rejects(echo("pico", { port: "/dev/locked" }, ""), /Permission denied.*dialout/);
  });
});

describe("choosing a port", () => {
  const choose = (board, ports) =>
    choosePort(boardNamed(board), undefined, async (kind) => ports.filter((p) => p.kind === kind));
  const usb = (path) => ({ kind: "serial", path, usb: "espruino" });

  it("never guesses between two", async () => {
    await assert.rejects(choose("pico", [usb("COM3"), usb("COM4")]), /several.*COM3.*COM4/s);
  });

  it("lists a Bluetooth board, but does not take it unasked", async () => {
    const near = { kind: "bluetooth", path: "c0:ff", description: "Pixl.js\x1b[2J" };
    await assert.rejects(choose("pixl", [near]), /--port:\n {2}c0:ff {2}Pixl.js \[2J$/);
  });

  it("says so when there is none", async () => {
    await assert.rejects(choose("wifi", []), /Found no Espruino WiFi/);
  });
});

describe("the console on a terminal", () => {
  it("keeps text and line editing, however it is split, and drops other control codes", () => {
    const bytes = Buffer.from("é\x1b[D\x1b[J\r\n\x1b]0;t\x07\x1b[?7l\u009b2Jok").toString("latin1");
    assert.equal([...bytes].map(terminalFilter()).join(""), "é\x1b[D\x1b[J\r\n]0;t2Jok");
  });
});
