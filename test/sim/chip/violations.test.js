import assert from "node:assert/strict";
import { Bench, bytes } from "./bench.js";

/** Each row: the rule, what breaks it, the chip's options, the mode, and the commands. */
const REFUSED = [
  ["command", "an unknown opcode", {}, "fm", "99"],
  ["command", "an AM command in FM", {}, "fm", "43 00"],
  ["command", "RDS on an Si4734", { part: "si4734" }, "fm", "24 00"],
  ["command", "SAME on an Si4737", { part: "si4737" }, "wb", "54 00 00"],
  ["command", "measuring on an Si4711", { part: "si4711" }, "tx", "32 00 27 7E 00"],
  ["command", "GPIO on an Si4710-A10", { part: "si4710-a10" }, "tx", "80 00"],
  ["command", "a second POWER_UP", {}, "fm", "01 51 05"],
  ["argument", "108.1 MHz", {}, "fm", "20 00 2A 3A 00"],
  ["argument", "70 MHz on FMRX 2.0", { part: "si4735-b20" }, "fm", "20 00 1B 58 00"],
  ["argument", "short wave on an Si4731", { part: "si4731" }, "am", "40 00 17 A2 00 01"],
  ["argument", "an FM gain index of 27", {}, "fm", "28 01 1B"],
  ["argument", "transmitting off the 50 kHz grid", { part: "si4713" }, "tx", "30 00 1D B1"],
  ["argument", "87 dBµV", { part: "si4713" }, "tx", "31 00 00 57 00"],
  ["argument", "a 25th half of a name", { part: "si4713" }, "tx", "36 18 41 41 41 41"],
  ["argument", "162.375 MHz", { part: "si4707" }, "wb", "50 00 FD B6"],
  ["reserved-bits", "a seek's low bits", {}, "fm", "21 0D"],
  ["reserved-bits", "padding that is not zero", {}, "fm", "14 01"],
  ["reserved-bits", "MTFIFO on FMRX 2.0", { part: "si4735-b20" }, "fm", "24 02"],
  ["reserved-bits", "FAST on FMRX 2.0", { part: "si4735-b20" }, "fm", "20 01 27 7E 00"],
  ["reserved-bits", "a sideband without a patch", {}, "am", "40 40 1B EE 00 01"],
  ["reserved-bits", "volume 64", {}, "fm", "12 00 40 00 00 40"],
  ["reserved-bits", "RDSIEN in AM", {}, "am", "12 00 00 01 00 05"],
  ["property", "setting 0x1105 on a D60", {}, "fm", "12 00 11 05 00 00"],
  ["property", "reading 0x1800 on a C40", { part: "si4735-c40" }, "fm", "13 00 18 00"],
  ["property", "0xFF00 on a D50", { part: "si4735-d50" }, "fm", "12 00 FF 00 00 00"],
  ["property", "volume on an Si4749", { part: "si4749" }, "01 00 00", "12 00 40 00 00 01"],
  ["property-range", "a seek step of 30 kHz", {}, "fm", "12 00 14 02 00 03"],
  ["property-range", "a prescaler of 0", {}, "am", "12 00 02 02 00 00"],
  ["bus-format", "AM_SEEK_START with one argument", {}, "am", "41 0C"],
  ["patch", "a patch row with no PATCH bit", {}, "am", "15 00 00 00 00 00 12 34"],
  ["patch", "a command in place of the patch", {}, "01 31 05", "10"],
  ["before-stc", "a tune during a seek", {}, "fm", "21 0C", "20 00 27 7E 00"],
  ["before-stc", "power during a tune", { part: "si4713" }, "tx", "30 00 27 7E", "31 00 00 58 00"],
  ["transmitter", "a FIFO of no size", { part: "si4713" }, "tx", "35 84 40 01 A7 0B 2D 6C"],
];

const REFUSED_POWER_UPS = [
  ["argument", "AM on an Si4705", "si4705", "01 11 05"],
  ["argument", "an unknown OPMODE", "si4735", "01 10 50"],
  ["argument", "audio on an Si4749", "si4749", "01 00 05"],
  ["reference-clock", "a crystal on an Si4743", "si4743", "01 10 05"],
  ["digital-audio", "a crystal with digital audio", "si4735", "01 10 B0"],
];

describe("chip violations", () => {
  for (const [rule, what, options, mode, ...commands] of REFUSED) {
    it(`${rule}: ${what} sets ERR`, () => {
      const bench = new Bench(options).start(mode);
      const statuses = commands.map((command) => bench.send(command)[0]);
      assert.equal(statuses.at(-1), 0xc0);
      bench.broke(rule);
    });
  }

  for (const [rule, what, part, command] of REFUSED_POWER_UPS) {
    it(`${rule}: ${what} leaves the chip down`, () => {
      const bench = new Bench({ part }).reset();
      assert.deepEqual(bench.send(command), [0xc0]);
      assert.equal(bench.chip.state.power, "down");
      bench.broke(rule);
    });
  }

  it("before-cts: a command 299 µs after the last is dropped", () => {
    const bench = new Bench().start("fm");
    bench.write("14");
    bench.wait(0.299).write("12 00 40 00 00 01");
    assert.equal(bench.chip.state.volume, 63);
    bench.broke("before-cts");
  });

  it("powered-down: the chip gives no CTS until it is reset", () => {
    const bench = new Bench().reset();
    bench.send("10");
    assert.deepEqual(bench.wait(1000).read(), [0]);
    assert.deepEqual(bench.reset().send("01 10 05"), [0x80]);
    bench.broke("powered-down");
  });

  it("crystal-settling: a tune before 500 ms, unless the clock is an RCLK", () => {
    const early = new Bench().reset();
    early.send("01 10 05");
    early.wait(389).tuneFm(101_100).broke("crystal-settling");
    const rclk = new Bench({ referenceClock: 32_768 }).reset();
    rclk.send("01 00 05");
    rclk.tuneFm(101_100).broke();
  });

  it("property-settling: a tune within 10 ms of SET_PROPERTY", () => {
    const bench = new Bench().start("fm");
    bench.send("12 00 40 00 00 01");
    bench.wait(9.6).tuneFm(101_100).broke("property-settling");
  });

  it("reference-clock: a wrong prescaler finds no station, and the right one does", () => {
    const bench = new Bench({ referenceClock: 13_000_000 }).start("01 00 05");
    bench.set(0x0202, 400).tuneFm(101_100).broke("reference-clock");
    assert.equal(bench.chip.state.station, undefined);
    bench.set(0x0201, 32_500).tuneFm(101_100).broke("reference-clock");
    assert.equal(bench.chip.state.station, "Solder FM");
  });

  it("short wave needs ANTCAP 1 and a REFCLK of 32,768 Hz at most", () => {
    const bench = new Bench({ referenceClock: 34_000 }).start("01 01 05").set(0x0201, 34_000);
    bench.complete("40 00 17 A2 00 00");
    bench.broke("argument", "reference-clock");
  });

  it("digital-audio: the rate comes after a tune, and goes before DCLK does", () => {
    const start = () => new Bench({ referenceClock: 32_768 }).start("01 00 B0");
    start().set(0x0104, 48_000).broke("digital-audio");
    const bench = start().tuneFm(101_100).set(0x0104, 48_000).set(0x0104, 0);
    bench.chip.setDigitalClock(false);
    bench.broke();
    bench.set(0x0104, 48_000).broke("digital-audio");
    assert.equal(bench.chip.state.power, "hung");
  });

  it("transmitter: power before frequency", () => {
    const bench = new Bench({ part: "si4713" }).start("tx");
    bench.complete("31 00 00 58 00");
    bench.broke("transmitter");
  });

  it("transmitter: too much deviation or compressor gain on the air", () => {
    const bench = new Bench({ part: "si4713" }).start("tx").set(0x2100, 7);
    bench.complete("30 00 27 7E");
    bench.broke();
    bench.complete("31 00 00 58 00");
    bench.set(0x2101, 6625).set(0x2201, 0xfff6).broke("transmitter");
    bench.set(0x2200, 3).broke("transmitter", "transmitter");
  });

  it("transmitter: resizing a buffer that holds groups", () => {
    const bench = new Bench({ part: "si4713" }).start("tx");
    bench.send("35 04 20 00 41 41 41 41");
    bench.set(0x2c07, 4).broke("transmitter");
  });

  it("bus-format: I2C transfers past 8 and 16 bytes", () => {
    const bench = new Bench().start("fm");
    bench.write(bytes("14 00 00 00 00 00 00 00 00"));
    bench.read(17);
    bench.broke("bus-format", "bus-format");
  });

  it("contention: INT is still driven after the reset", () => {
    const bench = new Bench().reset();
    bench.chip.setPin("gpo2", "low");
    bench.send("01 50 05");
    bench.broke("contention");
  });

  it("reset: too soon after the supply, or too short for the internal pulls", () => {
    const bench = new Bench().wait(0.2);
    bench.chip.setPin("rst", "high");
    bench.wait(1).broke("reset");
    bench.chip.setPin("gpo2", "low");
    bench.chip.setPin("rst", "low");
    bench.wait(0.09).chip.setPin("rst", "high");
    bench.broke("reset", "reset");
  });

  it("bus-mode: a pull-up on INT selects SPI, so I2C gets no answer", () => {
    const bench = new Bench().reset({ gpo2: "pull-up" });
    assert.equal(bench.write("01 10 05"), false);
    bench.broke("bus-mode");
  });

  it("bus-mode: GPO1 low with GPO2 high selects nothing", () => {
    new Bench().reset({ gpo1: "low", gpo2: "high" }).broke("bus-mode");
  });
});
