/** A radio as its owner meets it: a hand on the controls, and an eye on the screen. */
import assert from "node:assert/strict";
import { startRig } from "../support/rig.js";

export const [STATUS, FREQUENCY, NAME, TEXT] = [0, 1, 2, 3];
const ROW_PIXELS = 16;
/** How much the screen stretches its font, across and down. */
const SCALES = [[1, 2], [2, 2], [3, 3]]; // prettier-ignore
const FIRST_GLYPH = 32;
const GLYPHS = 95;
const [MENU, UP, DOWN, PUSH] = [0, 1, 2, 3];
/** Long enough for a tune in any band, and for the screen to follow. */
const SETTLE_MS = 400;

/** Each interpreter has its own 4x6 font: six strings of pixels, with the glyphs side by side. */
function readFont(rig) {
  const bytes = Buffer.from(
    rig.eval(`(function(){
      var c=Graphics.createArrayBuffer(384,6,1,{msb:true});
      for(var i=0;i<${GLYPHS};i++)c.drawString(String.fromCharCode(${FIRST_GLYPH}+i),4*i,0);
      return btoa(new Uint8Array(c.buffer))})()`),
    "base64",
  );
  const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  return bits.replaceAll("0", ".").replaceAll("1", "#").match(/.{384}/g);
}

/** Without the font's last line, which is for tails: the largest size has no room for it. */
function render(font, text, [across, down]) {
  return font.slice(0, -1).flatMap((line) => {
    const glyphs = [...text].map((each) => line.substr(4 * (each.charCodeAt(0) - FIRST_GLYPH), 4));
    const pixels = glyphs.join("").slice(0, -1);
    return Array(down).fill(pixels.replace(/./g, (pixel) => pixel.repeat(across)));
  });
}

function contains(rows, lines) {
  for (let y = 0; y + lines.length <= rows.length; y++) {
    for (let x = 0; x < rows[0].length; x++) {
      if (lines.every((line, index) => rows[y + index].startsWith(line, x))) return true;
    }
  }
  return false;
}

const invert = (row) => row.replace(/./g, (pixel) => (pixel === "#" ? "." : "#"));

class Bench {
  #font;

  constructor(rig) {
    this.rig = rig;
  }

  get chip() {
    return this.rig.chip.state;
  }

  settle(end = this.rig.now) {
    this.rig.run(end - this.rig.now + SETTLE_MS);
  }

  turn(detents, gesture = { bounce: true }) {
    const { encoder, buttons } = this.rig;
    if (encoder) return this.settle(encoder.turn(detents, gesture));
    const presses = Array.from({ length: Math.abs(detents) }, () =>
      buttons[detents > 0 ? UP : DOWN].press(gesture),
    );
    this.settle(presses.at(-1));
  }

  press() {
    const { encoder, buttons } = this.rig;
    this.settle(buttons[encoder ? 0 : PUSH].press({ bounce: true }));
  }

  openMenu() {
    const { encoder, buttons } = this.rig;
    this.settle(buttons[MENU].press({ ms: encoder ? 700 : 100, bounce: true }));
  }

  /** Turns through the menu until the screen shows the item, and presses. */
  choose(item) {
    this.openMenu();
    for (let turns = 0; !this.shows(NAME, item, { inverted: true }); turns++) {
      assert.ok(turns < 12, `The menu has no ${item}`);
      this.turn(1);
    }
    this.press();
  }

  #rows(line) {
    return this.rig.rows.slice(line * ROW_PIXELS, (line + 1) * ROW_PIXELS);
  }

  shows(line, text, { inverted = false } = {}) {
    this.#font ??= readFont(this.rig);
    const rows = inverted ? this.#rows(line).map(invert) : this.#rows(line);
    return SCALES.some((scale) => contains(rows, render(this.#font, text, scale)));
  }

  assertShows(line, text, options) {
    assert.ok(this.shows(line, text, options), `No "${text}" in\n${this.#rows(line).join("\n")}`);
  }

  /** Looks four times a second. */
  waitFor(line, text, { within = 30_000, ...options } = {}) {
    const end = this.rig.now + within;
    while (this.rig.now < end && !this.shows(line, text, options)) this.rig.run(250);
    this.assertShows(line, text, options);
  }

  /** The length in pixels of the bar in a row. */
  bar(line) {
    return this.#rows(line)[13].search(/\.|$/);
  }
}

export async function startBench(options) {
  const bench = new Bench(await startRig(options));
  bench.settle();
  return bench;
}

/** Gives a `startBench` whose radios are switched off after each test, which must have been clean. */
export function benches(espruino) {
  const started = [];
  afterEach(function () {
    const rigs = started.splice(0).map(({ rig }) => rig);
    for (const rig of rigs) rig.close();
    try {
      for (const rig of rigs) rig.assertClean();
    } catch (error) {
      // A hook that throws would skip the other tests.
      this.test.error(error);
    }
  });
  return async (options) => {
    started.push(await startBench({ espruino, ...options }));
    return started.at(-1);
  };
}
