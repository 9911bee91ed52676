import assert from "node:assert/strict";
import { levelOf } from "../../build/host/sim/board/pins.js";
import { describeOnBoth } from "../support/rig.js";
import { useBareBoards } from "./bench.js";

/** Puts a line that idles high on a pin, and returns a function that pulls it low for a while. */
function pulser(rig, name) {
  const pin = rig.board.pins.get(name);
  let level = "high";
  const set = (next) => {
    level = next;
    pin.sense();
  };
  pin.connect({ drive: () => {}, level: () => level });
  return (ms) => {
    set("low");
    rig.clock.after(ms, () => set("high"));
    rig.run(ms + 100);
  };
}

describeOnBoth("the board's hardware", (espruino) => {
  const start = useBareBoards(espruino);

  it("reads and writes pins, singly and as arrays", async () => {
    const rig = await start();
    rig.eval("digitalWrite([A0, A1, A2], 6)");
    assert.deepEqual(
      ["A0", "A1", "A2"].map((name) => rig.board.pins.get(name).drive),
      ["high", "high", "low"],
    );
    assert.equal(
      rig.eval('pinMode(A0, "input_pulldown"); pinMode(A1, "input_pullup"); digitalRead([A1, A0])'),
      2,
    );
    assert.deepEqual(
      rig.eval('digitalWrite(A0, 1); digitalRead(A2); [getPinMode(A0), A2.getMode(), "" + A2]'),
      ["input_pulldown", "input", "A2"],
    );
    assert.throws(() => rig.eval("digitalWrite(undefined, 1)"), /Invalid pin/);
  });

  it("pulses after digitalPulse has returned, and sounds a tone", async () => {
    const rig = await start();
    rig.eval("digitalPulse(A8, 1, [10, 20, 5])");
    assert.ok(rig.now < 1);
    rig.run(50);
    rig.eval("analogWrite(A8, 0.5, { freq: 880 }); digitalWrite(A8, 0)");
    assert.deepEqual(
      rig.pinHistory.buzzer.map(({ t, drive, pwm }) => [Math.round(t), pwm?.frequency ?? drive]),
      [
        [0, "high"],
        [10, "low"],
        [30, "high"],
        [35, "low"],
        [50, 880],
        [50, "low"],
      ],
    );
  });

  it("shifts bits out, through shiftOut and through software SPI", async () => {
    const rig = await start();
    const [data, clock] = ["A0", "A1"].map((name) => rig.board.pins.get(name));
    let bits = "";
    clock.on("edge", (high) => (bits += high ? Number(data.high) : ""));
    rig.eval("shiftOut(A0, { clk: A1, clkPol: 1, repeat: 4 }, [1])");
    rig.eval("var spi = new SPI(); spi.setup({ sck: A1, mosi: A0, bits: 3 }); spi.write(6, A2)");
    assert.equal(bits, "1000110");
    rig.board.pins.get("A3").connect({ drive: () => {}, level: () => levelOf(data.drive) });
    assert.deepEqual(
      rig.eval(
        'spi.setup({ sck: A1, mosi: A0, miso: A3 }); [spi.send(0x5a), spi.send("ab"), spi.send([1, 2])]',
      ),
      [0x5a, "ab", [1, 2]],
    );
  });

  for (const [board, pin, options, calls] of [
    ["pico", "A0", 'edge: "both"', 2],
    ["pico", "A0", 'edge: "falling"', 0],
    ["pico", "A0", "debounce: 1", 0],
    ["mdbt42q", "D3", 'edge: "both"', 0],
    ["mdbt42q", "D3", "hispeed: true", 2],
  ]) {
    it(`calls a watch with ${options} on ${board} ${calls} times for a pulse of 1 µs`, async () => {
      const rig = await start({ board });
      const pulse = pulser(rig, pin);
      rig.eval(
        `setWatch(function (e) { print(e.state, e.pin == ${pin}) }, ${pin}, { repeat: true, ${options} })`,
      );
      pulse(0.001);
      assert.deepEqual(rig.printed.splice(0), Array(calls).fill("true true"));
      pulse(5);
      assert.equal(rig.printed[0], "false true");
    });
  }

  it("ends a watch that does not repeat, and knows when none is left", async () => {
    const rig = await start();
    const pulse = pulser(rig, "A0");
    const id = rig.eval("setWatch(print, A0)");
    pulse(1);
    assert.equal(rig.printed.length, 1);
    assert.throws(() => rig.eval(`clearWatch(${id})`), /Unknown Watch/);
    assert.equal(rig.eval("setWatch(print, A1); setWatch(print, B1)"), undefined);
    assert.match(rig.violations[0].message, /no interrupt left for a watch on B1/);
  });

  it("forces the pull-up of a watched pin on ESP32", async () => {
    const rig = await start({ board: "esp32" });
    rig.eval('pinMode(D4, "input"); setWatch(print, D4, true)');
    assert.equal(rig.board.pins.get("D4").drive, "pull-up");
  });

  it("takes the time that an I2C transfer takes", async () => {
    const rig = await start({ display: true });
    rig.eval(
      "I2C2.setup({ sda: B3, scl: B10, bitrate: 400000 }); I2C2.writeTo(0x3c, 0x40, new Uint8Array(1024))",
    );
    assert.equal(Math.round(rig.now), 23);
    assert.throws(() => rig.eval("I2C2.setup({ sda: A0, scl: B10 })"), /not capable/);
    assert.throws(() => rig.eval("I2C2.setup({ sda: B3, scl: B10, speed: 1 })"), /Unknown option/);
  });

  for (const [board, port, message, ms] of [
    ["pico", "I2C2", /Timeout on I2C Read/, 3000],
    ["mdbt42q", "I2C1", /I2C Read Error/, 0],
    ["esp32", "I2C1", /doesn't ACK/, 0],
  ]) {
    it(`fails as ${board} does when nothing answers on I2C`, async () => {
      const rig = await start({ board });
      const pins = `{ sda: ${rig.config.pins.sda}, scl: ${rig.config.pins.scl} }`;
      assert.throws(() => rig.eval(`${port}.setup(${pins}); ${port}.readFrom(0x50, 2)`), message);
      assert.equal(Math.round(rig.now), ms);
      assert.deepEqual(
        rig.eval(`var soft = new I2C(); soft.setup(${pins}); soft.readFrom(0x50, 2)`),
        [255, 255],
      );
      assert.ok(rig.board.longestStretch < 1);
    });
  }

  it("loses I2C1 to SPI1 on nRF52", async () => {
    const rig = await start({ board: "mdbt42q", display: true });
    rig.eval("I2C1.setup({ sda: D14, scl: D15 }); I2C1.writeTo(0x3c, 0)");
    assert.throws(
      () => rig.eval("SPI1.setup({ sck: D18, mosi: D19 }); I2C1.writeTo(0x3c, 0)"),
      /I2C Write Error/,
    );
  });

  it("lets the watchdog end a stall, but not an idle board", async () => {
    const rig = await start();
    rig.eval("E.enableWatchdog(8); setInterval(getTime, 1000)");
    rig.run(30_500);
    rig.inject("stall");
    rig.until(() => rig.starts.includes("watchdog"));
    assert.equal(Math.round(rig.now), 39_000);
    assert.throws(() => rig.eval("E.enableWatchdog(30)"), /Maximum/);
  });

  it("restarts when a watchdog that needs kicking is not kicked", async () => {
    const rig = await start();
    rig.eval("E.enableWatchdog(2, false); setInterval(function () { E.kickWatchdog() }, 1000)");
    rig.run(10_500);
    rig.eval("clearInterval()");
    rig.run(60_000);
    assert.deepEqual(rig.starts, ["power", "watchdog"]);
  });
});
