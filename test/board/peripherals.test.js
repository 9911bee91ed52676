import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { screenPng } from "../../build/host/sim/peripherals/screen.js";
import { describeOnBoth, describeOnEspruino } from "../support/rig.js";
import { useBareBoards } from "./bench.js";

const OPEN_DISPLAY = `I2C2.setup({ sda: B3, scl: B10, bitrate: 400000 });
  var g = Graphics.createArrayBuffer(128, 64, 1, { vertical_byte: true, msb: false });
  function command(bytes) { I2C2.writeTo(0x3c, 0, bytes) }
  function flip() { command([0x21, 0, 127, 0x22, 0, 7]); I2C2.writeTo(0x3c, 0x40, g.buffer) }
  command([0x8d, 0x14, 0x20, 0, 0xa1, 0xc8, 0xaf])`;

const litPixels = (rig) =>
  rig.rows.flatMap((row, y) => [...row].flatMap((pixel, x) => (pixel === "#" ? [[x, y]] : [])));

describeOnBoth("the board's peripherals", (espruino) => {
  const start = useBareBoards(espruino);

  it("shows on an SSD1306 what its bytes say", async () => {
    const rig = await start({ display: true });
    assert.deepEqual(litPixels(rig), []);
    rig.eval(OPEN_DISPLAY);
    assert.ok(litPixels(rig).length > 1000, "memory starts out as noise");
    rig.eval("g.setPixel(3, 10); flip()");
    assert.deepEqual(litPixels(rig), [[3, 10]]);
    rig.eval("command([0x21, 9, 9, 0x22, 6, 7]); I2C2.writeTo(0x3c, 0x40, 1, 128)");
    assert.deepEqual(litPixels(rig), [
      [3, 10],
      [9, 48],
      [9, 63],
    ]);
    rig.eval("I2C2.writeTo(0x3c, 0x80, 0xa0, 0x80, 0xc0)");
    assert.deepEqual(litPixels(rig), [
      [118, 0],
      [118, 15],
      [124, 53],
    ]);

    const png = PNG.sync.read(screenPng(rig.screen));
    const brightness = (x, y) => png.data[(y * 4 * png.width + x * 4) * 4];
    assert.deepEqual(
      [png.width, png.height, brightness(124, 53) > 200, brightness(123, 53) > 200],
      [512, 256, true, false],
    );
  });

  it("has a display that answers nothing while unplugged, and comes back dark", async () => {
    const rig = await start({ display: true });
    rig.eval(`${OPEN_DISPLAY}; g.fillRect(0, 0, 5, 5); flip()`);
    rig.inject({ kind: "unplug-display", duration: 100 });
    assert.throws(() => rig.eval("command([0xaf])"), /Timeout/);
    rig.eval("flip()");
    assert.deepEqual([litPixels(rig), rig.eval("I2C2.readFrom(0x3c, 1)")], [[], [0x40]]);
  });

  it("sends Pixl's screen only what was modified, at flip", async () => {
    const rig = await start({ board: "pixl" });
    rig.eval("g.setPixel(20, 9); 0");
    assert.deepEqual(litPixels(rig), []);
    rig.eval("g.flip(); g.flip()");
    assert.deepEqual([litPixels(rig), rig.screen.bytesReceived], [[[20, 9]], 8]);
    rig.eval("g.flip(true)");
    assert.deepEqual([rig.screen.bytesReceived, Math.round(rig.now)], [8 + 1048, 13]);
  });

  it("debounces Pixl's buttons by default", async () => {
    const rig = await start({ board: "pixl" });
    rig.eval("setWatch(function (e) { print(e.state, BTN2.read()) }, BTN2, true)");
    rig.buttons[1].press({ bounce: true });
    rig.run(200);
    assert.deepEqual(rig.printed, ["true true"]);
  });

  it("turns an encoder through its four states, with bounce if asked", async () => {
    const rig = await start({ knob: true });
    rig.eval(`var seen = [];
      [A5, A6, A7].forEach(function (pin) {
        pinMode(pin, "input_pullup");
        setWatch(function () { seen.push(digitalRead([A7, A6, A5])) }, pin, true);
      })`);
    const during = (end) => (rig.run(end - rig.now), rig.eval("seen.splice(0, seen.length)"));
    assert.deepEqual(during(rig.encoder.turn(1)), [6, 4, 5, 7]);
    assert.deepEqual(during(rig.encoder.turn(-1)), [5, 4, 6, 7]);
    assert.deepEqual(during(rig.buttons[0].press()), [3, 7]);
    assert.equal(during(rig.encoder.turn(1, { bounce: true })).length, 28);
  });
});

describeOnEspruino("Graphics in Node, compared with the real one", (espruino) => {
  const start = useBareBoards();
  const scenes = [
    "g.fillRect(3, 2, 20, 11).clearRect(9, 9, 5, 4).drawRect(30, -4, 70, 12).setColor(0).setPixel(3, 2)",
    "g.drawLine(0, 0, 63, 9).drawLine(40, 15, 3, 2).drawLine(5, 15, 9, 0).drawLine(7, 7, 7, 7).drawLine(20, 0, 5, 15)",
    "g.setBgColor(1).clear().setClipRect(2, 2, 9, 9).setColor(0).fillRect(0, 0, 50, 5)",
    'g.setFontCustom("\\xf0\\x3c\\xa5\\x81", 65, "\\x03\\x01", 8).setFontAlign(0, 1).drawString("ABA", 31, 13)',
    'g.setFontCustom("\\xf0\\x3c\\xa5\\x81", 65, 2, 5 + 256 * 2).drawString("BA", 1, 1)',
    'g.drawImage({ width: 5, height: 3, bpp: 1, buffer: E.toArrayBuffer("\\xab\\xcd") }, 2, 3)',
    // With one colour for both, only the metrics of the font show.
    'g.setBgColor(1).setFont("4x6", 2).setFontAlign(1, 0).drawString("9Mi", 61, 7, true)',
    'g.setBgColor(1).setFont("4x6:2x1").setFontAlign(0, -1).drawString("ab\\ncde", 30, 1, true)',
  ];

  it("sets the same bytes and reports the same area and widths", async () => {
    const rigs = [await start(), await start({ espruino })];
    for (const options of [
      "{}",
      "{ msb: false }",
      "{ vertical_byte: true }",
      "{ vertical_byte: true, msb: false }",
    ]) {
      for (const scene of scenes) {
        const code = `var g = Graphics.createArrayBuffer(64, 16, 1, ${options}); ${scene};
          [btoa(g.buffer), g.getModified(true), g.getModified(), g.stringWidth("AB"), g.getFontHeight()]`;
        assert.deepEqual(rigs[0].eval(code), rigs[1].eval(code), `${options} ${scene}`);
      }
    }
  });
});
