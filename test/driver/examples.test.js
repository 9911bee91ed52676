/**
 * The bus exchanges that AN332 prints in tables 42 and 51 to 54. The driver's own calls must send
 * each command to the simulated chip, and are given the guide's reply in place of the simulator's.
 */
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { describeOnBoth } from "../support/rig.js";
import { attach, useModules } from "./modules.js";

const FILE = `${process.env.SI47XX_CORPUS ?? "../shared"}/an332/examples.json`;

/** Board code: once the chip is clear to send, gives `replies[command]` in turn instead of its own. */
const STAND_IN = `(function (writeTo, readFrom) {
  var command;
  global.replies = {};
  port.writeTo = function (address, bytes) {
    command = [];
    for (var at = 0; at < bytes.length; at++) command.push(bytes[at]);
    while (!command[command.length - 1]) command.pop();
    writeTo.call(port, address, bytes);
  };
  port.readFrom = function (address, length) {
    var reply = readFrom.call(port, address, length);
    var given = command && reply[0] & 0x80 && replies["c" + command.join()];
    if (given && given.length) {
      given = given.shift();
      for (var at = 0; at < length; at++) reply[at] = given[at] || 0;
    }
    return reply;
  };
})(port.writeTo, port.readFrom)`;

const bytesOf = (hex) => hex.split(" ").map((byte) => parseInt(byte, 16));

/** Without trailing zeros, and without the interrupts that POWER_UP enables. */
function essence(write) {
  const bytes = bytesOf(write);
  if (bytes[0] === 0x01) bytes[1] &= 0x3f;
  while (bytes.at(-1) === 0) bytes.pop();
  return bytes.join();
}

/** Accounts for each exchange of one table. */
class Table {
  #exchanges;
  #start;
  #rigs = [];
  #given = new Set();

  constructor(exchanges, start) {
    this.#exchanges = exchanges;
    this.#start = start;
  }

  async rig(mode, options, modeOptions) {
    const rig = await this.#start({ clock: 13_000_000, ...options });
    rig.eval(STAND_IN);
    attach(rig, mode, modeOptions);
    this.#rigs.push(rig);
    return rig;
  }

  /** Has the rig answer `write` with the guide's next `count` replies to it, each after `mend`. */
  answer(rig, write, { count = 1, only, mend = (read) => read } = {}) {
    const exchanges = this.#exchanges
      .filter((each) => essence(each.write) === essence(write) && !this.#given.has(each))
      .filter(({ read }) => !only || read === only)
      .slice(0, count);
    assert.equal(exchanges.length, count, write);
    for (const exchange of exchanges) this.#given.add(exchange);
    const replies = exchanges.map(({ read }) => bytesOf(mend(read)));
    rig.eval(`void (replies["c${essence(write)}"] = ${JSON.stringify(replies)})`);
  }

  /** `exceptions` names, by command, each exchange that the driver does not make. */
  assertDone(exceptions) {
    const made = [];
    for (const { write, read } of this.#rigs.flatMap(({ bus }) => bus)) {
      if (write) made.push({ write: essence(write) });
      else if (made.length > 0) made.at(-1).read ??= parseInt(read, 16) & 0x80 ? read : undefined;
    }
    const isMade = (exchange) =>
      made.some(
        ({ write, read }) =>
          write === essence(exchange.write) &&
          (this.#given.has(exchange) ||
            exchange.read === "80" ||
            // An interrupt that the simulated chip raised by itself.
            (exchange.write === "14" &&
              read &&
              parseInt(read, 16) & parseInt(exchange.read, 16) & 0x0f)),
      );
    const missing = this.#exchanges.filter((each) => !isMade(each)).map(({ write }) => write);
    assert.deepEqual([...new Set(missing)].sort(), Object.keys(exceptions).sort());
    for (const rig of this.#rigs) {
      assert.deepEqual(
        Object.values(rig.eval("replies")).flat(),
        [],
        "replies that were never read",
      );
    }
  }
}

const INTERRUPTS = "the driver chooses its own interrupts";

function declare(espruino) {
  const tables = JSON.parse(readFileSync(FILE, "utf8"));
  const start = useModules(espruino);
  const table = (name) => new Table(tables[name], start);

  /** GET_REV's reply, on a chip of its own: the tables go on to use what that part lacks. */
  async function identify(table, mode, part, expected) {
    const rig = await table.rig(mode, { part });
    table.answer(rig, "10");
    assert.deepEqual(rig.eval("chip.identify()"), { known: true, ...expected });
  }

  it("table 42: a patch", async () => {
    const patching = table("table-42-patch");
    const patch = Uint8Array.from(
      tables["table-42-patch"].slice(2).flatMap(({ write }) => bytesOf(write)),
    );
    const options = { part: "si4713-b30", files: { patch }, connect: '{part:"si4713"}' };
    const rig = await patching.rig("TX", options, { patch: { file: "patch", library: 4 } });
    // The simulated B30 has library 8, so only the guide's reply lets the patch through.
    patching.answer(rig, "01 CF 50");
    assert.equal(rig.eval("chip.identify()").patch, 0x49fd);
    patching.assertDone({});
  });

  it("table 51: the transmitter", async () => {
    const tx = table("table-51-fm-transmitter");
    await identify(tx, "TX", "si4713", {
      part: "Si4713",
      revision: "A20",
      component: "2.0",
      patch: 0xe4d6,
    });
    const digital = await tx.rig("TX", { part: "si4713" }, { digital: true });
    digital.eval("tx.tune(101100)");

    const rig = await tx.rig("TX", { part: "si4713" }, { region: "eu" });
    const set = (settings) => rig.eval(`tx.set(${JSON.stringify(settings)})`);
    // 350 mV, less the limiter's 2 dB of headroom.
    set({ lineLevel: 278, mute: false, tone: 0, pilotDeviation: 6750 });
    const carrier = { frequency: 101100, power: 115, antenna: 171, noise: 0 };
    // The flowchart's order: frequency, STC, power, STC. 0xAB is 171, not the table's 191.
    rig.eval("tx.tune(101100)");
    tx.answer(rig, "33 01");
    assert.deepEqual(rig.eval("tx.power(115)"), carrier);

    set({
      compressor: true,
      limiter: true,
      threshold: -40,
      gain: 15,
      release: 1000,
      attack: 1.5,
      limiterRelease: 39.38,
    });
    set({ silenceLevel: -50, silenceMs: 10000, soundLevel: -20, soundMs: 5000 });
    tx.answer(rig, "34 01");
    rig.eval("void (replies.c52 = [[0x80, 1, 0x27, 0x7e, 0xc9]])");
    assert.deepEqual(rig.eval("tx.levels()"), {
      level: -55,
      overmodulation: false,
      silence: true,
      sound: false,
    });

    tx.answer(rig, "33 01", { count: 2 });
    assert.deepEqual(rig.eval("tx.measure(101100)"), { ...carrier, power: 0, noise: 50 });

    set({
      pi: 0x40a7,
      rdsDeviation: 2000,
      psShare: 50,
      psRepeat: 3,
      af: 87700,
      ps: "SILABS SI471X RDS DEMO",
      rt: "SILICON LABORATORIES SI471X RDS DEMO",
      utcOffset: -360,
    });
    rig.eval(`setTime(${Date.parse("2007-02-18T18:52:55Z") / 1000}); tx.levels()`);
    rig.until("drain", 70_000);
    tx.answer(rig, "35 01");
    // The table's description swaps the FIFO's two bytes; this is the command's own definition.
    assert.deepEqual(rig.eval("tx.buffers()"), { free: 94, used: 30, fifoFree: 3, fifoUsed: 0 });
    rig.eval("chip.powerDown()");
    tx.assertDone({
      "12 00 00 01 00 C1": INTERRUPTS,
      14: `${INTERRUPTS}: it polls the audio level, so ASQINT is never what it waits for`,
    });
  });

  it("table 52: FM", async () => {
    const fm = table("table-52-fm-receiver");
    await identify(fm, "FM", "si4731-b20", {
      part: "Si4731",
      revision: "B20",
      component: "2.0",
      patch: 0x85c5,
    });
    const digital = await fm.rig("FM", { part: "si4731" });
    // The rate goes out after the tune, not before it as printed.
    digital.eval(
      'fm.set({ output: "digital", sampleRate: 48000, format: "i2s", bits: 16 }); fm.tune(102300)',
    );

    const stations = [{ name: "Next", band: "fm", frequency: 103500, rssi: 34 }];
    const rig = await fm.rig("FM", { part: "si4731", stations }, { band: [88100, 107900, 200] });
    rig.eval("fm.volume(63); fm.mute(false)");
    rig.eval(`fm.set({ deemphasis: 50, blendRssiStereo: 49, blendRssiMono: 30, maxTuneError: 40,
      snrHigh: 30, snrLow: 6, rssiHigh: 50, rssiLow: 24, blendLow: 50,
      softMute: 10, softMuteSnr: 6, validSnr: 6, validRssi: 20 })`);
    rig.eval(
      "fm.set({ snrHigh: null, snrLow: null, rssiHigh: null, rssiLow: null, blendLow: null })",
    );

    const status = { valid: true, afcRail: false, multipath: 0 };
    fm.answer(rig, "22 01");
    assert.deepEqual(rig.eval("fm.tune(102300)"), {
      ...status,
      frequency: 102300,
      rssi: 45,
      snr: 51,
    });
    fm.answer(rig, "23 01");
    assert.deepEqual(rig.eval("fm.signal()"), {
      ...status,
      frequency: 102300,
      rssi: 45,
      snr: 51,
      softMute: false,
      stereo: true,
      blend: 89,
      offset: 0,
    });
    fm.answer(rig, "22 01");
    assert.deepEqual(rig.eval("fm.seek(true)"), {
      ...status,
      frequency: 103500,
      rssi: 34,
      snr: 44,
    });

    // By itself the driver keeps every group, and asks for them at other moments.
    rig.eval(
      "chip.setProperty(0x1500, 1); chip.setProperty(0x1501, 4); chip.setProperty(0x1502, 0xEF01)",
    );
    fm.answer(rig, "24 01", { count: 19 });
    fm.answer(rig, "14", { only: "84" });
    rig.run(7000);
    assert.deepEqual(
      ["pi", "ps", "rt"].map((event) => rig.values(event)),
      [[0x40a7], ["SILABS  ", "RDS DEMO"], ["SILICON LABORATORIES SI471X RDS DEMO"]],
    );
    rig.eval("chip.powerDown()");
    fm.assertDone({ "12 00 00 01 00 C9": INTERRUPTS });
  });

  it("table 53: AM", async () => {
    const am = table("table-53-am-receiver");
    await identify(am, "AM", "si4731-b20", {
      part: "Si4731",
      revision: "B20",
      component: "2.0",
      patch: 0x85c5,
    });
    const digital = await am.rig("AM", { part: "si4731-b20" });
    digital.eval(
      'am.set({ output: "digital", sampleRate: 48000, format: "i2s", bits: 16 }); am.tune(1000)',
    );

    const stations = [{ name: "Only", band: "am", frequency: 1000, rssi: 42 }];
    const rig = await am.rig("AM", { part: "si4731-b20", stations });
    rig.eval("am.volume(63); am.set({ snrHigh: 10 })");
    rig.eval(`am.set({ bandwidth: 4, deemphasis: 50, snrLow: 10, rssiHigh: 30, rssiLow: 10,
      softMute: 10, softMuteSnr: 9, validSnr: 11, validRssi: 42 })`);
    rig.eval(
      "am.set({ snrHigh: null, snrLow: null, rssiHigh: null, rssiLow: null }); am.tune(1000)",
    );

    const status = { frequency: 1000, valid: true, rssi: 42, snr: 26, afcRail: false };
    am.answer(rig, "42 01");
    // The seek has five arguments, of which the table shows one.
    assert.deepEqual(rig.eval("am.seek(true)"), { ...status, antenna: 3477 });
    am.answer(rig, "43 01");
    assert.deepEqual(rig.eval("am.signal()"), { ...status, softMute: false });
    rig.eval("chip.powerDown()");
    am.assertDone({ "12 00 00 01 00 C1": INTERRUPTS });
  });

  it("table 54: the weather band", async () => {
    const wb = table("table-54-wb-receiver");
    await identify(wb, "WB", "si4737-b20", {
      part: "Si4737",
      revision: "B0A",
      component: "0.A",
      patch: 0x1336,
    });

    const rig = await wb.rig("WB", { part: "si4707", clock: 32768 });
    rig.eval("wb.volume(63); wb.mute(false); wb.set({ validSnr: 6, validRssi: 20 })");
    wb.answer(rig, "52 01");
    assert.deepEqual(rig.eval("wb.tune(162400)"), {
      frequency: 162400,
      valid: true,
      rssi: 34,
      snr: 23,
      afcRail: false,
    });

    // The table shows one byte of ASQ's two, and drops one of SAME's two bytes of confidence.
    wb.answer(rig, "55 01", { mend: (read) => `${read} 00` });
    wb.answer(rig, "54 01", { mend: (read) => read.replace("FF", "FF FF") });
    wb.answer(rig, "14", { count: 2, mend: (read) => (read === "81" ? "82" : read) });
    rig.run(4500);
    assert.deepEqual(rig.values("tone"), []);
    const [{ text, confidences }] = rig.values("burst");
    assert.deepEqual([text.slice(0, 8), confidences[0]], ["-WXR-VOW", 0xffff]);
    // All 254 bytes, then the buffer is cleared.
    assert.deepEqual(rig.writes.filter((write) => write.startsWith("54")).slice(-2), [
      "54 00 F8",
      "54 02 00",
    ]);
    rig.eval("chip.powerDown()");
    wb.assertDone({
      "12 00 00 01 00 C7": INTERRUPTS,
      "12 00 55 00 00 01": `${INTERRUPTS}: the preamble and the end of a message too`,
    });
  });
}

if (existsSync(FILE)) describeOnBoth("the guide's examples", declare);
else
  describe.skip(`the guide's examples (need ${FILE}; see SI47XX_CORPUS)`, () => it("are replayed"));
