// A 128×64 SSD1306 on I2C that may be missing, or come and go.
//
// On STM32 a transfer that nobody answers blocks for about a second a byte. So every write follows
// a read of one byte, whose value is ignored, and a port that fails slowly is not tried for long.
//
// A display that has lost power is off, which shows in its status. No source promises what such a
// read gives, though, so only a change of it counts. One whose status has never been seen to change
// is set up afresh from time to time.
import { revivePort } from "../../../src/embedding.js";
import { later } from "../../radio/chores.js";
import { i2cPort } from "../../wiring/i2c.js";
import { type Display, Pixels } from "../display.js";

const enum Oled {
  Address = 0x3c,
  NoOperation = 0xe3,
  /** A page is eight lines of pixels. It takes 3 ms to send. */
  PagesInRow = 2,
}

const enum Ms {
  Check = 3000,
  Retry = 1500,
  /** A failure that takes longer than this is a blocking one. */
  Slow = 100,
  SlowRetry = 300000,
}

const enum Limit {
  SlowRetries = 30,
  /** Checks of a status that may mean nothing. */
  BlindChecks = 10,
}

/** @factory */
export function connectSsd1306(blank: () => void): Display {
  const i2c = i2cPort();
  // One row. The display's own memory is the only whole frame.
  const canvas = Graphics.createArrayBuffer(Pixels.Width, Pixels.RowHeight, 1, {
    vertical_byte: true,
    msb: false,
  });
  /** The status after the last set-up, and the checks for which it is believed. */
  let status: number;
  let checksLeft = 0;
  /** Whether two reads of it agreed. */
  let isSteady: boolean;
  let isAfterData: boolean;
  /** Unset for a display that has never answered. */
  let retries: number | undefined;

  const display: Display = {
    _canvas: canvas,
    _pitch: 0,
    _isMissing: true,
    // Drawing a rectangle goes pixel by pixel.
    _clear: (_top, isLight) => new Int32Array(canvas.buffer).fill(-isLight),
    _show: (line) => {
      if (display._isMissing) return;
      try {
        sendPage(line * Oled.PagesInRow, 0);
        sendPage(line * Oled.PagesInRow + 1, Pixels.Width);
      } catch {
        display._isMissing = true;
      }
    },
  };

  function sendPage(page: number, from: number): void {
    i2c.readFrom(Oled.Address, 1);
    isAfterData = true;
    // The page, then the column's low and high four bits, each behind a control byte; then data.
    i2c.writeTo(Oled.Address, [
      [0x80, 0xb0 + page, 0x80, 0, 0x80, 0x10, 0x40],
      new Uint8Array(canvas.buffer, from, Pixels.Width),
    ]);
  }

  /** Sends commands, after which a read is of the status, and gives that. */
  function statusAfter(commands: number[]): number {
    i2c.writeTo(Oled.Address, [0, commands]);
    isAfterData = false;
    return i2c.readFrom(Oled.Address, 1)[0];
  }

  function check(): void {
    const began = getTime();
    try {
      if (display._isMissing) revivePort(i2c);
      let before = i2c.readFrom(Oled.Address, 1)[0];
      if (isAfterData) before = statusAfter([Oled.NoOperation]);
      if (display._isMissing || (isSteady && before !== status) || !checksLeft--) {
        // Charge pump on, page addressing, 64 rows without an offset, upright, not inverted, on.
        // prettier-ignore
        status = statusAfter([0x8d, 0x14, 0x20, 2, 0xa8, 63, 0xda, 0x12, 0xd3, 0, 0x40, 0xa1, 0xc8, 0xa6, 0xaf]);
        isSteady = status === statusAfter([Oled.NoOperation]);
        checksLeft =
          isSteady && (status !== before || checksLeft === Infinity) ? Infinity : Limit.BlindChecks;
        display._isMissing = false;
        retries = Limit.SlowRetries;
        blank();
      }
      setTimeout(later, Ms.Check, check);
    } catch {
      display._isMissing = true;
      if (getTime() - began < Ms.Slow / 1000) setTimeout(later, Ms.Retry, check);
      else if (retries !== undefined)
        setTimeout(later, retries-- > 0 ? Ms.Retry : Ms.SlowRetry, check);
    }
  }

  later(check);
  return display;
}
