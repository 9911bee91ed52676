// Keeps the screen in step with the radio. It works in short steps, and draws only the rows that changed.
import { restart, type Timer } from "../../src/embedding.js";
import { inSpareTurns } from "../radio/chores.js";
import { band } from "../radio/dial.js";
import { radio, revive } from "../radio/radio.js";
import {
  frequencyCaptions,
  nameCaptions,
  type None,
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
  Scroll = 500,
}

/** In characters. */
const enum Scroll {
  Step = 2,
  /** The text waits this much longer at each end. */
  Pause = 6,
  NarrowColumns = 32,
}

/** @factory */
export function addScreen(connect: Connect, typeface: Typeface): void {
  const scrollTimer: Timer = {};
  const captions = [statusCaptions, frequencyCaptions, nameCaptions, textCaptions];
  /** What each row's caption last said, as a checksum. */
  let said: number[] = [];
  let display: Display;
  let line = Line.Status;
  /** The lines that are still to be looked at. */
  let unseen = 0;
  /** A row that has changed. Painting it is as much work as finding that out, so it is a step of its own. */
  let changed: ShownRow | undefined;
  /** Whether the row that was painted has yet to be shown. */
  let isUnshown = false;
  /** What is left of its text, while that is being taken into ASCII. */
  let unconverted = "";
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

  function fit(row: ShownRow): void {
    const length = row._left.length;
    row._isNarrow =
      length + row._right.length > typeface._columns && (line === Line.Name || !!band._unattended);
    // That row is quick to find, and awaited.
    if (line === Line.Frequency) paint(row, row._left);
    if (line !== Line.Text) return;
    text = row;
    hidden = length - (row._isNarrow ? Scroll.NarrowColumns : typeface._columns);
    scroll = -Scroll.Pause;
    hasScrolled = false;
    restart(scrollTimer, hidden > 0 ? Ms.Scroll : undefined, scrollOn);
  }

  function prepare({ _left: left, _right: right, _bar: bar }: Row): void {
    if (line >= Line.Name && panel._convert && /[^ -~]/.test(left)) unconverted = left;
    changed = { _left: unconverted ? "" : left, _right: right || "", _bar: bar!, _isNarrow: false };
    if (!unconverted) fit(changed);
  }

  /** Says whether the next row that is to be looked at has changed. */
  function findChange(): boolean {
    while (!(unseen & (1 << (line = (line + 1) & 3))));
    unseen ^= 1 << line;
    const askable = captions[line];
    let row: Row | None;
    let at = 0;
    // As `firstAnswer` does, but captions run too deep to leave room for that call.
    while (!(row = askable[at] ? revive(askable[at++])() : { _left: "" }));
    if (said[line] === (said[line] = E.CRC32(row._left + row._right + row._bar))) return false;
    prepare(row);
    return true;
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
    // The lower rows may have taken all of a turn to paint.
    if (!(isUnshown = line >= Line.Name)) display._show(line);
  }

  /** Says whether there is more to do. */
  function step(): unknown {
    if (panel._isSpinning) return false;
    // Only now that the radio plays or has failed to, since looking for a display may block.
    if (!display) display = connect(redraw);
    else if (isUnshown) {
      isUnshown = false;
      display._show(line);
    } else if (unconverted && panel._convert) {
      if (!(unconverted = panel._convert(changed!, unconverted, typeface))) fit(changed!);
    } else if (changed) paint(changed, changed._left);
    else if (hasScrolled) {
      hasScrolled = false;
      line = Line.Text;
      paint(text, text._left.substr(E.clip(scroll, 0, hidden)));
    }
    // The first row is slow to find, and the second is painted as it is found.
    else while (unseen && !findChange() && line !== Line.Status);
    return isUnshown || changed || unseen || hasScrolled;
  }

  function redraw(): void {
    said = [];
    look(Lines.All);
  }

  function look(lines: Lines | 0): void {
    unseen |= lines;
    inSpareTurns(step);
  }

  const lookAtAll = (): void => look(Lines.All);
  const wakeReadings = startReadings((isRoutine) => look(isRoutine ? Lines.Status : Lines.All));
  shownEvents.forEach((name) => radio.on(name, lookAtAll));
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
    if (!changed && !isUnshown) line = Line.Status;
    look(isTuning ? Lines.Frequency : Lines.All);
  };
}
