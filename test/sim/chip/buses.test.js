import assert from "node:assert/strict";
import { Bench, bytes, hex } from "./bench.js";

const SPI = { mode: 0, order: "msb", baud: 1_000_000, miso: "gpo1" };
const padded = (list, length) => [...list, ...Array(length - list.length).fill(0)];
const drive = (bit) => (bit ? "high" : "low");

function transfer(chip, list, settings = SPI) {
  chip.setPin("sen", "low");
  const received = chip.spiTransfer(list, settings);
  chip.setPin("sen", "high");
  return [...received].slice(1);
}

function pulse(chip) {
  chip.setPin("sclk", "high");
  const bit = chip.level("sdio") === "high" ? 1 : 0;
  chip.setPin("sclk", "low");
  return bit;
}

function shiftOut(chip, value, count) {
  for (let place = count - 1; place >= 0; place--) {
    chip.setPin("sdio", drive((value >> place) & 1));
    if (place > 0) pulse(chip);
  }
  // The chip may start to answer as this last pulse ends.
  chip.setPin("sclk", "high");
  chip.setPin("sdio", "floating");
  chip.setPin("sclk", "low");
}

function shiftIn(chip, count) {
  let value = 0;
  for (let place = 0; place < count; place++) value = (value << 1) | pulse(chip);
  return value;
}

function register(chip, control, data, lastPulse = true) {
  chip.setPin("sen", "low");
  shiftOut(chip, control, 9);
  const value = data === undefined ? shiftIn(chip, 16) : shiftOut(chip, data, 16);
  chip.setPin("sen", "high");
  if (lastPulse) pulse(chip);
  return value;
}

const SELECT_SPI = { sen: "high", gpo2: "high" };
const SELECT_3WIRE = { sen: "high", gpo1: "low" };

const BUSES = {
  "I2C at 0x11": {
    pins: { sen: "low" },
    write: (chip, list) => chip.i2cWrite(0x11, list),
    read: (chip) => chip.i2cRead(0x11, 16),
  },
  "I2C at 0x63, padded": {
    pins: { sen: "high" },
    write: (chip, list) => chip.i2cWrite(0x63, padded(list, 8)),
    read: (chip) => chip.i2cRead(0x63, 16),
  },
  "SPI reading from GPO1": {
    pins: SELECT_SPI,
    write: (chip, list) => transfer(chip, padded([0x48, ...list], 9)),
    read: (chip) => transfer(chip, padded([0xe0], 17)),
  },
  "SPI reading from SDIO": {
    pins: SELECT_SPI,
    write: (chip, list) => transfer(chip, padded([0x48, ...list], 9), { ...SPI, miso: "sdio" }),
    read: (chip) => transfer(chip, padded([0xc0], 17), { ...SPI, miso: "sdio" }),
  },
  "bit-banged SPI": {
    pins: SELECT_SPI,
    write(chip, list) {
      chip.setPin("sen", "low");
      for (const byte of padded([0x48, ...list], 9)) shiftOut(chip, byte, 8);
      chip.setPin("sen", "high");
    },
    read(chip) {
      chip.setPin("sen", "low");
      shiftOut(chip, 0xc0, 8);
      const reply = Array.from({ length: 16 }, () => shiftIn(chip, 8));
      chip.setPin("sen", "high");
      return reply;
    },
  },
  "3-wire": {
    pins: SELECT_3WIRE,
    write(chip, list) {
      for (let index = (list.length - 1) >> 1; index >= 0; index--) {
        register(chip, 0x140 + index, (list[2 * index] << 8) | (list[2 * index + 1] ?? 0));
      }
    },
    read: (chip) =>
      [0, 1, 2, 3, 4, 5, 6, 7]
        .map((index) => register(chip, 0x168 + index))
        .flatMap((value) => [value >> 8, value & 0xff]),
  },
};

const DIALOGUE = [
  ["01 10 05", "80"],
  ["10", "80 23 36 30 00 00 37 30 44"],
  ["12 00 40 00 00 2A", "80"],
  ["13 00 40 00", "80 00 00 2A"],
  ["20 00 27 7E 00", "80"],
  ["22 01", "80 01 27 7E 3A 2A 04 00"],
];

describe("chip buses", () => {
  for (const [name, bus] of Object.entries(BUSES)) {
    it(`${name} gives the same replies and the same trace`, () => {
      const bench = new Bench().reset(bus.pins);
      const trace = [];
      for (const event of ["write", "read"]) bench.chip.on(event, (list) => trace.push(hex(list)));
      for (const [command, reply] of DIALOGUE) {
        bus.write(bench.chip, bytes(command));
        assert.equal(hex(bus.read(bench.wait(500).chip)).slice(0, reply.length), reply);
      }
      assert.deepEqual(trace, DIALOGUE.flat());
      bench.broke();
    });
  }

  it("answers only at the address that SEN picks, the other way round on an Si4732", () => {
    const answers = (part) => {
      const { chip } = new Bench({ part }).reset({ sen: "low" });
      return [0x11, 0x63, 0x3c].filter((address) => chip.i2cRead(address, 1));
    };
    assert.deepEqual(answers("si4735"), [0x11]);
    assert.deepEqual(answers("si4732"), [0x63]);
  });

  it("does not answer in reset", () => {
    assert.equal(new Bench().chip.i2cRead(0x11, 1), null);
  });

  const powerUp = padded(bytes("48 01 10 05"), 9);
  const SPI_MISTAKES = {
    "the wrong bit order": [powerUp, { order: "lsb" }],
    "mode 1": [powerUp, { mode: 1 }],
    "4 MHz": [powerUp, { baud: 4_000_000 }],
    "a short write": [bytes("48 01 10 05"), {}],
    "a read of 9 bytes": [padded([0xe0], 10), {}],
    "a reply on the pin that MISO is not on": [[0xa0, 0], { miso: "sdio" }],
  };
  for (const [what, [list, settings]] of Object.entries(SPI_MISTAKES)) {
    it(`SPI: reports ${what}`, () => {
      const bench = new Bench().reset(SELECT_SPI);
      transfer(bench.chip, list, { ...SPI, ...settings });
      bench.broke("bus-format");
    });
  }

  it("SPI: reports a GPO1 that is still driven", () => {
    const bench = new Bench().reset(SELECT_SPI);
    bench.chip.setPin("gpo1", "high");
    transfer(bench.chip, [0xa0, 0]);
    bench.broke("contention");
  });

  it("reports SPI and 3-wire on a chip that was reset into another mode", () => {
    const spi = new Bench().reset({ sen: "high" });
    transfer(spi.chip, powerUp);
    spi.broke("bus-mode");
    const threeWire = new Bench({ bus: "3wire" }).reset(SELECT_SPI);
    register(threeWire.chip, 0x168);
    threeWire.broke("bus-mode");
  });

  const THREE_WIRE_MISTAKES = {
    "COMMAND1 before its arguments": (chip) => register(chip, 0x140, 0x0110),
    "a skipped register": (chip) => [0x142, 0x140].forEach((each) => register(chip, each, 0x0110)),
    "another chip address": (chip) => register(chip, 0x0c1, 0),
    "a write to a response register": (chip) => register(chip, 0x148, 0),
    "a read of a command register": (chip) => register(chip, 0x160),
    "no last pulse": (chip) => [false, true].forEach((last) => register(chip, 0x141, 0, last)),
    "too few bits": (chip) => {
      chip.setPin("sen", "low");
      shiftOut(chip, 0x141 << 15, 24);
      chip.setPin("sen", "high");
      pulse(chip);
    },
  };
  for (const [what, mistake] of Object.entries(THREE_WIRE_MISTAKES)) {
    it(`3-wire: reports ${what}`, () => {
      const bench = new Bench().reset(SELECT_3WIRE);
      mistake(bench.chip);
      bench.broke("bus-format");
    });
  }
});
