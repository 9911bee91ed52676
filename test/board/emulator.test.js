import assert from "node:assert/strict";
import { openConsole } from "../../build/host/sim/board/console.js";
import { describeOnBoards, EMULATED_BOARDS, startRig } from "../support/rig.js";
import { BUSES } from "../support/driver.js";
import { useBareBoards } from "./bench.js";

const S = 'require("Storage")';
const MODULES_OF_BUS = {
  i2c: [],
  spi: ["Si47xxSPI"],
  "spi-sdio": ["Si47xxSPI"],
  "3wire": ["Si47xx3Wire"],
};
const KNOB_OF_PIXL = { encoderA: "D4", encoderB: "D5", button: "D6" };

/** Returns a function that starts the board with empty Storage, and lets it boot. */
function useBooted(board) {
  const start = useBareBoards(board.espruino);
  return async (options) => {
    const rig = await start(options);
    rig.run(1000);
    return rig;
  };
}

describeOnBoards("The interpreter", EMULATED_BOARDS, (board) => {
  const start = useBooted(board);

  it("leaves no exception from its own start for a program's first promise", async () => {
    const files = { ".bootcde": "new Promise(function (done) { done(7) }).then(print)" };
    const rig = await startRig({ ...board, load: "nothing", files });
    rig.run(1000);
    rig.close();
    assert.deepEqual([rig.printed, rig.uncaught], [["7"], []]);
  });

  it("takes two cycles for each instruction of JavaScript", async () => {
    const rig = await start();
    const loop = (turns) =>
      rig.meter.measure(() => rig.eval(`for (var i = 0; i < ${turns}; i++);`));
    const [short, long] = [loop(100), loop(1100)];
    const instructions = long.instructions - short.instructions;
    assert.ok(instructions > 2e6 && instructions < 8e6, `${instructions}`);
    const ms = (2 * instructions) / (rig.config.board.megahertz * 1000);
    assert.ok(Math.abs(long.ms - short.ms - ms) < 1);
    assert.ok(long.longestTurnMs >= ms);
  });

  it("measures the stack, and reports a recursion that runs out of it", async () => {
    const rig = await start();
    rig.eval("function down(n) { if (n) down(n - 1) }");
    const depth = (calls) => rig.meter.measure(() => rig.eval(`down(${calls})`)).stack;
    const perCall = (depth(8) - depth(4)) / 4;
    assert.ok(perCall > 250 && perCall < 600, `${perCall}`);
    rig.assertClean();
    assert.throws(() => rig.eval("down(1000)"), /Too much recursion/);
  });

  it("counts the variables that process.memory() counts, without the garbage", async () => {
    const rig = await start();
    const counts = () => [rig.variables, rig.eval("process.memory().usage")];
    // The first use of `process` makes it.
    counts();
    const before = counts();
    rig.eval(`var kept = [new Uint8Array(500), "x".repeat(300), { a: 1.5, f: function (b) {} }];
      (function () { var cycle = { text: "y".repeat(900) }; cycle.cycle = cycle })()`);
    const after = counts();
    assert.ok(after[0] - before[0] > 60);
    assert.equal(after[0] - before[0], after[1] - before[1]);
    // The call itself holds a few.
    assert.ok(Math.abs(after[0] - after[1]) < 20, `${after}`);
  });

  it("reports that memory has run out", async () => {
    const rig = await start();
    rig.eval("setTimeout(function () { for (var all = [];;) all.push(new Uint8Array(20)) }, 1)");
    rig.run(20_000);
    assert.match(rig.uncaught.join(), /MEMORY/);
  });

  it("gives values, errors and the outcomes of promises as Node does", async () => {
    const outcomes = [];
    for (const espruino of [undefined, board.espruino]) {
      const rig = await start({ board: board.board, espruino });
      rig.eval('function failure() { var e = new Error("nö"); e.code = "RANGE"; return e }');
      const calls = [
        '({ a: [1, -70000, 2.5, true, null, "é\\0\\x7f", new Int16Array([-2])], f: print, n: NaN })',
        '"long ".repeat(40)',
        "undefined",
        "new Date(86400000)",
        "var loop = {}; loop.loop = loop; loop",
        "throw failure()",
        "Promise.reject(failure())",
        "new Promise(function (done) { setTimeout(done, 50, [7]) })",
      ].map((code) => rig.begin(code));
      rig.until(() => calls.every(({ settled }) => settled));
      outcomes.push(calls.map(({ value, error }) => ({ value, error })));
      rig.assertClean();
    }
    assert.deepEqual(outcomes[1], outcomes[0]);
  });

  it("reports what is printed, emitted and uncaught, and goes on", async () => {
    const rig = await start();
    rig.eval(`var radio = {}, other = {}; print("é", 1); print("Uncaught nothing");
      radio.emit("mine", { a: 1 }); other.emit("unheard");
      setTimeout(function () { throw new Error("in a timer") }, 5);
      setTimeout(function () { Promise.reject("lost") }, 500)`);
    rig.run(2000);
    rig.listen("other");
    rig.eval('other.emit("heard", 2)');
    assert.deepEqual(rig.printed, ["é 1", "Uncaught nothing"]);
    assert.deepEqual(
      rig.events.map(({ event, value }) => [event, value]),
      [
        ["mine", { a: 1 }],
        ["heard", 2],
      ],
    );
    assert.equal(rig.uncaught.length, 2);
    assert.match(rig.uncaught[0], /^Error: in a timer/);
    assert.match(rig.uncaught[1], /Unhandled promise rejection: lost/);
  });

  it("has Espruino's own console", async () => {
    const rig = await start();
    let output = "";
    openConsole(rig.board, (bytes) => (output += bytes)).type(`"${"x".repeat(300)}".length\r`);
    rig.run(2000);
    assert.match(output, /\r\n=300\r\n>$/);
  });

  it("runs its program at power-up, load() and a reboot, but not at reset()", async () => {
    const program = 'var radio = {}; setTimeout(function () { radio.emit("up") }, 1)';
    const rig = await start({ files: { ".bootcde": program } });
    const ups = ["reset()", "load()", "E.reboot()"].map((code) => {
      rig.begin(code);
      rig.run(1000);
      return rig.values("up").length;
    });
    assert.deepEqual(ups, [1, 2, 3]);
    assert.deepEqual(rig.starts, ["power", "reset", "load", "reboot"]);
  });
});

describeOnBoards("The hardware", EMULATED_BOARDS, (board) => {
  const start = useBooted(board);

  for (const bus of BUSES) {
    it(`reaches the chip over ${bus}`, async () => {
      const rig = await start({ bus, load: ["Si47xx", ...MODULES_OF_BUS[bus]] });
      rig.connect();
      assert.equal(rig.eval("chip.identify()").part, "Si4735");
      rig.assertClean();
    });
  }

  it("writes and reads over software I2C, and reads 0xFF from nobody", async () => {
    const rig = await start({ load: ["Si47xx"] });
    const { sda, scl, reset } = rig.config.pins;
    rig.eval(`var port = new I2C(); port.setup({ sda: ${sda}, scl: ${scl} });
      var chip = require("Si47xx").connect(port, { reset: ${reset} }); 0`);
    assert.equal(rig.eval("chip.identify()").part, "Si4735");
    assert.deepEqual(rig.eval("port.readFrom(0x50, 2)"), [255, 255]);
    rig.assertClean();
  });

  it("throws when nothing answers a hardware I2C port", async () => {
    const rig = await start();
    const { pins, ports, board: profile } = rig.config;
    rig.eval(`${ports.i2c}.setup({ sda: ${pins.sda}, scl: ${pins.scl} })`);
    const began = rig.now;
    assert.throws(() => rig.eval(`${ports.i2c}.readFrom(0x50, 1)`), /I2C Read/);
    assert.equal(Math.round((rig.now - began) / 1000), profile.family === "stm32" ? 2 : 0);
  });

  it("calls a watch for each edge, and loses those that find the queue full", async () => {
    const rig = await start({ knob: true, pins: board.board === "pixl" ? KNOB_OF_PIXL : {} });
    const pin = rig.config.pins.encoderA;
    rig.eval(`var states = []; pinMode(${pin}, "input_pullup");
      setWatch(function (e) { states.push(e.state) }, ${pin}, { repeat: true, edge: "both", debounce: 0 })`);
    rig.run(rig.encoder.turn(2) - rig.now + 100);
    assert.deepEqual(rig.eval("states"), [false, true, false, true]);
    assert.equal(rig.meter.total.lostEvents, 0);

    rig.encoder.turn(300, { ms: 1 });
    rig.eval("states = []; for (var i = 0; i < 5000; i++);");
    rig.run(2000);
    const { lostEvents } = rig.meter.total;
    assert.ok(lostEvents > 0);
    assert.equal(rig.eval("states.length") + lostEvents, 600);
  });

  it("lets the watchdog end a stall or a loop, but not an idle board", async () => {
    const rig = await start();
    rig.eval("E.enableWatchdog(1)");
    rig.run(10_000);
    assert.deepEqual(rig.starts, ["power"]);
    rig.inject("stall");
    rig.run(3000);
    assert.throws(() => rig.eval("E.enableWatchdog(1); for (;;);"), /restarted/);
    rig.run(1000);
    assert.deepEqual(rig.starts, ["power", "watchdog", "watchdog"]);
  });
});

describeOnBoards("Storage", EMULATED_BOARDS, (board) => {
  const start = useBooted(board);

  it("holds the host's files and the board's through a compaction and a restart", async () => {
    const rig = await start({ files: { given: "by the host" } });
    rig.eval(`${S}.write("worn", "x", 0, ${S}.getFree() - 64); ${S}.erase("worn")`);
    assert.equal(rig.storage.compactions, 0);
    rig.eval(`${S}.write("made", "z".repeat(100))`);
    assert.equal(rig.storage.compactions, 1);
    rig.restart();
    assert.deepEqual([...rig.storage.files.keys()], ["given", "made"]);
    assert.equal(rig.eval(`${S}.read("given") + ${S}.read("made").length`), "by the host100");
    assert.equal(rig.eval(`${S}.getFree()`), rig.storage.freeBytes);
  });

  it("is all erased behind the files after a compaction", async () => {
    const rig = await start({ files: { given: "by the host" } });
    const writeFarOn = (name) =>
      `${S}.write("${name}", "x", 0, 20001); ${S}.write("${name}", "y", 20000)`;
    rig.eval(`${writeFarOn("first")}; ${S}.erase("first"); ${S}.compact()`);
    assert.equal(rig.eval(`${writeFarOn("again")}; ${S}.read("again", 20000, 1)`), "y");
  });

  it("is left with part of a file when power fails during a write", async () => {
    const rig = await start();
    rig.cutPowerAfter(32 + 4);
    assert.throws(() => rig.eval(`${S}.write("s", "abcdefgh")`), /restarted/);
    rig.run(2000);
    assert.deepEqual(
      rig.eval(`E.toUint8Array(${S}.read("s"))`),
      [97, 98, 99, 100, 255, 255, 255, 255],
    );
  });

  it("refuses a file, and loses the old one, while the fault storage-full lasts", async () => {
    const rig = await start({ files: { s: "old" } });
    const end = rig.inject("storage-full");
    assert.throws(() => rig.eval(`${S}.write("s", "new")`), /Unable to find or create file/);
    assert.equal(rig.storage.files.size, 0);
    rig.run(end - rig.now);
    assert.equal(rig.eval(`${S}.write("s", "new")`), true);
  });
});

describeOnBoards("An nRF52", ["mdbt42q"], (board) => {
  const start = useBooted(board);

  it("complains when the stack runs into the variables below it", async () => {
    const rig = await start();
    rig.begin("(function down() { down() })()");
    rig.run(2000);
    assert.match(rig.violations[0].message, /The stack has run past its \d+ bytes/);
  });
});

describeOnBoards("An STM32", ["pico"], (board) => {
  const start = useBooted(board);

  it("says which ways of moving pins are not emulated", async () => {
    const rig = await start();
    rig.eval("shiftOut(A0, { clk: A1 }, [1]); digitalPulse(A8, 1, 5)");
    assert.match(rig.violations.map(({ message }) => message).join(), /shiftOut.*utility timer/);
  });
});

describeOnBoards("The built-in screen", ["pixl"], (board) => {
  const start = useBooted(board);

  it("shows what was drawn once it is flipped", async () => {
    const rig = await start();
    const lit = () =>
      rig.rows.flatMap((row, y) => [...row.matchAll(/#/g)].map(({ index }) => [index, y]));
    rig.eval("g.clear().flip()");
    assert.deepEqual(lit(), []);
    rig.eval("g.setPixel(0, 0).setPixel(20, 9).setPixel(127, 63).flip()");
    assert.deepEqual(lit(), [
      [0, 0],
      [20, 9],
      [127, 63],
    ]);
  });
});
