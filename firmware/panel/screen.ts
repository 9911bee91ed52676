// Keeps the screen in step with the radio. It works in short steps, and draws only the rows that changed.
import { hasRequest, restart, type Timer } from "../../src/embedding.js";
import { band } from "../radio/dial.js";
import { radio } from "../radio/radio.js";
import {
  firstAnswer,
  frequencyCaptions,
  nameCaptions,
  type Row,
  shownEvents,
  statusCaptions,
  textCaptions,
} from "./captions.js";
import { type Connect, type Display, Line, type ShownRow, type Typeface } from "./display.js";
import { startReadings } from "./readings.js";
import { panel } from "./state.js";

/** Sets of lines, a bit for each. */
const enum Lines {
  Status = 1 << Line.Status,
  Frequency = 1 << Line.Frequency,
  Text = 1 << Line.Text,
  All = 15,
}

const enum Ms {
  /** The driver's own timers of 0 ms then always go first. */
  Step = 3,
  Scroll = 500,
}

/** In characters. */
const enum Scroll {
  Step = 2,
  /** The text waits this much longer at each end. */
  Pause = 6,
  NarrowColumns = 32,
}

/** The screen has only ASCII, so other letters lose their accents. */
function toAscii(utf8: string, letters: string): string {
  return utf8.replace(
    /[^ -~][\x80-\xbf]*/g,
    // Counted from 0xC3 0x80, which is U+00C0.
    (bytes) =>
      letters.charAt(((bytes.charCodeAt(0) << 6) | (bytes.charCodeAt(1) & 0x3f)) - (0xc3 << 6)) ||
      "?",
  );
}

/** @factory */
export function addScreen(connect: Connect, typeface: Typeface): void {
  const scrollTimer: Timer = {};
  const captions = [statusCaptions, frequencyCaptions, nameCaptions, textCaptions];
  /** What each row's caption last said, as one string. */
  let said: string[] = [];
  let display: Display;
  let line = Line.Status;
  /** The lines that are still to be looked at. */
  let unseen = 0;
  let isBusy: unknown;
  /** A row that has changed. Painting it is as much work as finding that out, so it is a step of its own. */
  let changed: ShownRow | undefined;
  /** The last row in full, how many of its characters do not fit, and how far it has scrolled. */
  let text: ShownRow;
  let hidden: number;
  let scroll: number;
  let hasScrolled: boolean;

  function scrollOn(): void {
    if (display._isMissing) return;
    restart(scrollTimer, Ms.Scroll, scrollOn);
    scroll = scroll > hidden + Scroll.Pause - Scroll.Step ? -Scroll.Pause : scroll + Scroll.Step;
    if (scroll > -Scroll.Pause && (scroll <= 0 || scroll >= hidden + Scroll.Step)) return;
    hasScrolled = true;
    look(0);
  }

  function prepare(row: Row): void {
    const right = row._right || "";
    const left = line < Line.Name ? row._left : toAscii(row._left, typeface._letters);
    const isNarrow =
      (left + right).length > typeface._columns && (line === Line.Name || !!band._unattended);
    changed = { _left: left, _right: right, _bar: row._bar!, _isNarrow: isNarrow };
    // That row is quick to find, and awaited.
    if (line === Line.Frequency) paint(changed, left);
    if (line !== Line.Text) return;
    text = changed!;
    hidden = left.length - (isNarrow ? Scroll.NarrowColumns : typeface._columns);
    scroll = -Scroll.Pause;
    hasScrolled = false;
    restart(scrollTimer, hidden > 0 ? Ms.Scroll : undefined, scrollOn);
  }

  function findChange(): void {
    do line = (line + 1) & 3;
    while (!(unseen & (1 << line)));
    unseen ^= 1 << line;
    const row = firstAnswer(captions[line]) || { _left: "" };
    if (said[line] !== (said[line] = row._left + row._right + row._bar)) prepare(row);
  }

  function paint(row: ShownRow, left: string): void {
    const canvas = display._canvas;
    const top = line * display._pitch;
    const isInverted = row._bar < 0;
    changed = undefined;
    display._clear(top, isInverted);
    canvas.setColor(+!isInverted);
    typeface._print(canvas, top, line, row, left);
    if (row._bar > 0) canvas.fillRect(0, top + 12, row._bar, top + 13);
    display._show(line);
  }

  function step(): void {
    // Should this run out of memory, the next look starts it again.
    isBusy = false;
    if (panel._isSpinning) return;
    // A request that waits for the driver goes first.
    if (hasRequest(radio.chip)) isBusy = true;
    else if (display._sendMore) display._sendMore();
    else if (changed) paint(changed, changed._left);
    else if (hasScrolled) {
      hasScrolled = false;
      line = Line.Text;
      paint(text, text._left.substr(E.clip(scroll, 0, hidden)));
    } else while (unseen && !changed && !display._sendMore) findChange();
    if ((isBusy = display._sendMore || changed || unseen || hasScrolled)) setTimeout(step, Ms.Step);
  }

  function redraw(): void {
    said = [];
    look(Lines.All);
  }

  function look(lines: Lines | 0): void {
    // Only now that the radio plays or has failed to, since looking for a display may block.
    display = display || connect(redraw);
    unseen |= lines;
    if (!isBusy) setTimeout(step, Ms.Step);
    isBusy = true;
  }

  const lookAtAll = (): void => look(Lines.All);
  const wakeReadings = startReadings((isRoutine) => look(isRoutine ? Lines.Status : Lines.All));
  shownEvents.splice(0, shownEvents.length).forEach((name) => radio.on(name, lookAtAll));
  radio.on("unsaved", (reason) => {
    panel._note = reason as string;
    lookAtAll();
  });
  radio.on("tuned", () => {
    wakeReadings(true);
    lookAtAll();
  });
  panel._wake = (isTuning) => {
    wakeReadings();
    // The frequency first. The end of a tune brings the rest.
    if (!isBusy) line = Line.Status;
    look(isTuning ? Lines.Frequency : Lines.All);
  };
}
