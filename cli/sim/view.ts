/** The interactive simulator's picture, as lines of text. */
import { type Screen, SCREEN_HEIGHT, SCREEN_WIDTH } from "../../sim/peripherals/screen.js";
import type { SimulatedRadio } from "../../sim/radio.js";
import { isOn } from "../scene/senses.js";

/** A way to show several pixels in one character. */
interface Cells {
  width: number;
  height: number;
  /** The bit of each pixel, row by row. */
  bits: number[];
  character(bits: number): string;
}

const HALF_BLOCKS: Cells = { width: 1, height: 2, bits: [1, 2], character: (bits) => " ▀▄█"[bits] };
const BRAILLE: Cells = {
  width: 2,
  height: 4,
  bits: [1, 8, 2, 16, 4, 32, 64, 128],
  character: (bits) => String.fromCharCode(0x2800 + bits),
};
/** The frame, the status, the keys, the REPL line and two lines of the log. */
const OTHER_ROWS = 7;

/** Every pixel of the display in a frame, as large as the terminal allows; nothing if it is too small. */
export function drawScreen(screen: Screen, columns: number, rows: number): string[] {
  const cells = [HALF_BLOCKS, BRAILLE].find(
    ({ width, height }) =>
      SCREEN_WIDTH / width + 2 <= columns && SCREEN_HEIGHT / height + OTHER_ROWS <= rows,
  );
  if (!cells) return ["(The display needs a terminal of 66 columns and 23 rows.)"];
  const { width, height, bits } = cells;
  const lines: string[] = [];
  for (let y = 0; y < SCREEN_HEIGHT; y += height) {
    let line = "";
    for (let x = 0; x < SCREEN_WIDTH; x += width) {
      const lit = bits.filter((_, index) =>
        screen.isLit(x + (index % width), y + Math.floor(index / width)),
      );
      line += cells.character(lit.reduce((sum, bit) => sum + bit, 0));
    }
    lines.push(`│${line}│`);
  }
  const edge = "─".repeat(SCREEN_WIDTH / width);
  return [`┌${edge}┐`, ...lines, `└${edge}┘`];
}

/** What someone beside the radio would hear, from the chip and the pins rather than the firmware. */
export function drawStatus(radio: SimulatedRadio): string {
  const { power, component, frequency, station, volume, muted, transmitting, transmitPower } =
    radio.chip.state;
  const parts = [
    `${radio.wiring.part} on ${radio.wiring.board.title}`,
    `${(radio.world.clock.now / 1000).toFixed(0)} s`,
    power === "up" ? `${component?.toUpperCase()} ${frequency} kHz` : `chip: ${power}`,
    station,
    transmitting && `${transmitPower} dBµV`,
    power === "up" && volume !== undefined && (muted ? "muted" : `volume ${volume}`),
    isOn(radio, "buzzer") && "BUZZER",
    isOn(radio, "alarm") && "ALARM",
  ];
  return parts.filter(Boolean).join(" · ");
}

/** The end of a log, wrapped to fill `rows` lines. */
export function drawLog(log: string[], columns: number, rows: number): string[] {
  const pattern = new RegExp(`.{1,${columns}}`, "gu");
  const lines = log.slice(-rows).flatMap((line) => line.match(pattern) ?? [""]);
  return [...Array<string>(rows).fill(""), ...lines].slice(lines.length);
}
