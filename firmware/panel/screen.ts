// Keeps the screen in step with the radio, a row at a time, drawing only the rows that changed.
import { HAS_FONT, HAS_RDS } from "../../src/features.inline.js";
import type { Progress } from "../../src/modes/seek.js";
import { type App, ignore } from "../app.js";
import { CONFIG } from "../config.inline.js";
import { describe } from "./describe.js";
import { LATIN_LETTERS, WESTERN_LETTERS } from "./letters.inline.js";
import { paint } from "./paint.js";
import { Line } from "./row.js";
import { connectSsd1306, type Ssd1306 } from "./ssd1306.js";

const enum Size {
  Rows = 4,
  Columns = 21,
  NarrowColumns = 32,
}

const enum Ms {
  /** The driver's own timers of 0 ms then always go first. */
  Step = 3,
  Tick = 500,
  Reading = 1000,
  IdleTick = 30000,
}

const enum Ticks {
  /** After a touch or a tune, the signal is read each second for this long. */
  Awake = 40,
}

/** In characters. */
const enum Scroll {
  Step = 2,
  /** The text waits this much longer at each end. */
  Pause = 6,
}

export function addScreen(app: App, i2c: I2C | undefined): void {
  const radio = app._radio;
  const shown: string[] = [];
  let oled: Ssd1306;
  let line = Line.Status;
  /** Rows to look at before resting. */
  let rowsLeft = 0;
  /** The last row in full, how many of its characters do not fit, and how far it has scrolled. */
  let text: string;
  let hidden: number;
  let scroll = 0;
  let awake = 0;
  let tickMs = Ms.IdleTick;
  let sinceReading = 0;
  /** Paints the row that has changed. It is as much work as finding the change, so it is a step of its own. */
  let repaint: (() => void) | undefined;

  function draw(): void {
    const row = describe(app, (line = (line + 1) % Size.Rows));
    const [utf8, right = "", bar] = row;
    const ascii = utf8.replace(
      /[^ -~][\x80-\xbf]*/g,
      (bytes) =>
        // Counted from 0xC3 0x80, which is U+00C0.
        (HAS_FONT ? LATIN_LETTERS : WESTERN_LETTERS).charAt(
          ((bytes.charCodeAt(0) << 6) | (bytes.charCodeAt(1) & 0x3f)) - (0xc3 << 6),
        ) || "?",
    );
    let left = ascii;
    // The weather band's texts stay for days, and must not scroll all that time.
    const narrow =
      HAS_FONT &&
      (ascii + right).length > Size.Columns &&
      (line === Line.Name || (CONFIG.has.wb && app._band[3] === "wb"));
    if (line === Line.Text) {
      hidden = ascii.length - (!HAS_FONT || narrow ? Size.NarrowColumns : Size.Columns);
      if (text !== ascii || scroll > hidden + Scroll.Pause) scroll = -Scroll.Pause;
      left = (text = ascii).substr(Math.max(Math.min(scroll, hidden), 0));
    }
    const key = left + right + bar;
    if (shown[line] === key) return;
    shown[line] = key;

    repaint = () => {
      repaint = undefined;
      if (CONFIG.display === "ssd1306") {
        paint(oled._canvas, line, [left, right, bar!], narrow);
        oled._piece = line * 4;
        oled._piecesLeft = 4;
      } else {
        paint(g, line, [left, right, bar!], narrow);
        g.flip();
      }
    };
  }

  function step(): void {
    const sending = CONFIG.display === "ssd1306" && oled._present && oled._piecesLeft;
    if (sending || repaint || --rowsLeft) {
      // First, so that running out of memory once does not stop the screen for good.
      setTimeout(step, Ms.Step);
      if (sending) oled._send();
      else (repaint || draw)();
    } else {
      const moving = awake > 0 || hidden > 0 || (CONFIG.has.tx && app._onAir);
      const ms = moving && (CONFIG.display !== "ssd1306" || oled._present) ? Ms.Tick : Ms.IdleTick;
      if (ms !== tickMs) changeInterval(timer, (tickMs = ms));
    }
  }

  function refresh(): void {
    // Only now that the radio plays or has failed to, since looking for a display may block.
    if (CONFIG.display === "ssd1306" && !oled) {
      oled = connectSsd1306(i2c!, () => {
        shown.splice(0, Size.Rows);
        refresh();
      });
    }
    if (!rowsLeft) setTimeout(step, 0);
    rowsLeft = Size.Rows + 1;
  }

  const timer = setInterval(() => {
    const tuner = radio.driver._tuner;
    scroll += Scroll.Step;
    sinceReading += tickMs;
    refresh();
    // A reading must not power the chip up, take it from another mode, or queue behind a tune.
    if (CONFIG.has.tx && (!CONFIG.has.fm || app._band[3] === "tx")) {
      awake--;
      if (app._onAir && tuner._core._active === tuner) {
        radio.levels().then((levels) => {
          app._levels = levels;
          refresh();
        }, ignore);
      }
    } else if (
      sinceReading >= (awake-- > 0 ? Ms.Reading : Ms.IdleTick) &&
      app._signal &&
      tuner._core._active === tuner &&
      !tuner._away
    ) {
      sinceReading = 0;
      radio.driver.signal().then((signal) => {
        // A tune since then has cleared it.
        app._signal = app._signal && signal;
        refresh();
      }, ignore);
    }
  }, tickMs);

  radio.on(
    "tuned",
    (app._wake = () => {
      awake = Ticks.Awake;
      if (!CONFIG.small) app._progress = 0;
      refresh();
    }),
  );
  (
    "fault recovered mute" +
    (CONFIG.has.tx ? " transmit dial" : "") +
    (CONFIG.has.fm && HAS_RDS ? " ps rt ct" : "") +
    (CONFIG.has.wb ? " alert expired trouble alarm" : "")
  )
    .split(" ")
    .forEach((name) => radio.on(name, refresh));
  radio.on("unsaved", (reason) => {
    app._note = reason as string;
    refresh();
  });
  if (CONFIG.has.wb) radio.on("alarm", (name) => (app._alarmName = name as string));
  if (CONFIG.has.fm && !CONFIG.small) {
    radio.on("progress", (progress) => {
      app._progress = (progress as Progress).percent;
      refresh();
    });
  }
}
