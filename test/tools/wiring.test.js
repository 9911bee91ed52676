import assert from "node:assert/strict";
import { BOARDS } from "../../build/host/boards/index.js";
import { describeWiring } from "../../build/host/cli/commands/wiring.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";

describe("wiring", () => {
  for (const { name: board } of BOARDS) {
    it(`has a default for each bus on ${board}, and prints every pin of it`, () => {
      for (const bus of ["i2c", "spi", "spi-sdio", "3wire"]) {
        const config = resolveConfig({ board, bus });
        const words = describeWiring(config).split(/\s+/);
        for (const pin of Object.values(config.pins)) assert.ok(!pin || words.includes(pin), pin);
      }
    });
  }

  it("chooses the port that the pins reach", () => {
    const pins = { sda: "pb9", scl: "B8", sck: "A5", miso: "A6", mosi: "A7" };
    const config = resolveConfig({ bus: "spi", knob: false, pins });
    assert.deepEqual(config.ports, { i2c: "I2C1", spi: "SPI1" });
  });

  it("gives the display software I2C where hardware SPI has taken the peripheral", () => {
    const ports = (board, bus) => resolveConfig({ board, bus }).ports;
    assert.deepEqual(ports("mdbt42q", "spi"), { i2c: "software", spi: "SPI1" });
    assert.deepEqual(ports("mdbt42q", "spi-sdio"), { i2c: "I2C1", spi: "software" });
    assert.deepEqual(ports("pixl", "spi"), { i2c: null, spi: "SPI1" });
  });

  it("frees the pins of what is not fitted", () => {
    const config = resolveConfig({ knob: false, pins: { alarm: "A5", reset: "B13" } });
    assert.deepEqual([config.pins.encoderA, config.pins.sck], [null, null]);
    assert.equal(resolveConfig({ bus: "3wire", pins: { sda: null, scl: null } }).display, false);
  });

  for (const [written, message] of [
    [{ pins: { reset: "B3" } }, /B3 is used twice, for pins.reset and pins.sda. Free: A0, /],
    [{ pins: { reset: "B6" } }, /B6 is taken by the console/],
    [{ board: "esp32", pins: { int: "GPIO3" } }, /D3 is taken by the console/],
    [{ board: "wifi", pins: { alarm: "A2" } }, /taken by the WiFi module/],
    [{ pins: { reset: "D4" } }, /on the Espruino Pico, D4 is not a pin/],
    [{ pins: { reset: "B4;x" } }, /"B4;x" is not a pin/],
    [{ pins: { button: "A1" } }, /pins.int \(B1\) and pins.button \(A1\) both need a watch/],
    [{ pins: { sda: "B9" } }, /No I2C port reaches sda B9 and scl B10.* I2C1 \(sda B9, scl B8\)/],
    [{ bus: "spi", pins: { miso: "A0" } }, /No SPI port reaches/],
    [{ bus: "spi-sdio", pins: { int: null } }, /pins.int must be wired on the spi-sdio bus/],
    [{ pins: { encoderB: null } }, /go together/],
    [{ pins: { buzzer: "A4" } }, /no timer/],
    [{ board: "esp32", pins: { reset: 34 } }, /D34 is an input/],
  ]) {
    it(`refuses ${JSON.stringify(written)}`, () =>
      assert.throws(() => resolveConfig(written), message));
  }
});
