/** A radio as its owner meets it: a hand on the controls, and an eye on the screen. */
import assert from "node:assert/strict";
import { FONT } from "../../build/board/firmware/panel/typefaces/font.inline.js";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { SCREEN_WIDTH } from "../../build/host/sim/peripherals/screen.js";
import { startRig } from "../support/rig.js";

export const [STATUS, FREQUENCY, NAME, TEXT] = [0, 1, 2, 3];
const ROW_PIXELS = 16;
const FIRST_GLYPH = 32;
const GLYPHS = 95;
const [MENU, UP, DOWN, PUSH] = [0, 1, 2, 3];
/** Long enough for a tune in any band, and for the screen to follow. */
const SETTLE_MS = 400;

const pixelsOf = (byte) => [...byte.toString(2).padStart(8, "0")].map((bit) => ".#"[bit]);

/** `lines` has the glyphs side by side. It leaves out the last line, which is for tails. */
const face = (lines, width, across, down) => ({ lines: lines.slice(0, -1), width, across, down });

/** The firmware's own font, and the interpreter's, in each size that the screen uses. */
function readFaces(rig) {
  const drawn = rig.eval(`(function(){
    var c=Graphics.createArrayBuffer(384,6,1,{msb:true});
    for(var i=0;i<${GLYPHS};i++)c.drawString(String.fromCharCode(${FIRST_GLYPH}+i),4*i,0);
    return btoa(new Uint8Array(c.buffer))})()`);
  const builtIn = [...Buffer.from(drawn, "base64")]
    .flatMap(pixelsOf)
    .join("")
    .match(/.{384}/g);
  const columns = [...Buffer.from(FONT, "base64")].map(pixelsOf);
  const own = columns[0].map((_, y) => columns.map((column) => column[y]).join(""));
  return [face(own, 6, 1, 1), face(own, 6, 2, 2), face(builtIn, 4, 1, 2), face(builtIn, 4, 2, 2)];
}

function render(text, { lines, width, across, down }) {
  return lines.flatMap((line) => {
    const glyph = (character) =>
      line.substr(width * (character.charCodeAt(0) - FIRST_GLYPH), width);
    const pixels = [...text].map(glyph).join("").slice(0, -1);
    return Array(down).fill(pixels.replace(/./g, (pixel) => pixel.repeat(across)));
  });
}

function contains(rows, lines) {
  for (let y = 0; y + lines.length <= rows.length; y++) {
    for (let x = -1; (x = rows[y].indexOf(lines[0], x + 1)) >= 0;) {
      if (lines.every((line, index) => rows[y + index].startsWith(line, x))) return true;
    }
  }
  return false;
}

const invert = (row) => row.replace(/./g, (pixel) => (pixel === "#" ? "." : "#"));

export class Bench {
  #faces;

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
    const { screen } = this.rig;
    return Array.from({ length: ROW_PIXELS }, (_, y) => {
      let row = "";
      for (let x = 0; x < SCREEN_WIDTH; x++)
        row += screen.isLit(x, line * ROW_PIXELS + y) ? "#" : ".";
      return row;
    });
  }

  shows(line, text, { inverted = false } = {}) {
    this.#faces ??= readFaces(this.rig);
    const rows = inverted ? this.#rows(line).map(invert) : this.#rows(line);
    return this.#faces.some((each) => contains(rows, render(text, each)));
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

/** Rows that only the simulator would take for an SSB patch. */
export const PATCH = Uint8Array.from({ length: 80 }, (_, index) => (index % 8 ? index : 0x16));

export const TORNADO = sameMessage("ZCZC-WXR-TOR-039173+0030-1651200-KCLE/NWS-");

/** Takes the options of `startRig`. `tune` saves building a firmware for each first station. */
export async function startBench({ tune, ...options }) {
  const bench = new Bench(await startRig({ region: "eu", ...options }));
  if (tune) bench.rig.eval(`radio.tune(${tune})`);
  bench.settle();
  return bench;
}

/** The real interpreter is slow to simulate, so it runs only the tests declared with `it`. */
export function onlyInNode(espruino) {
  return espruino ? () => {} : it;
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
