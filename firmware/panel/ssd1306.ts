// A 128×64 SSD1306 on I2C that may be missing, or come and go.
//
// On STM32 a transfer that nobody answers blocks for about a second a byte. So every write follows
// a one-byte read of the status, and a port that fails slowly is not tried for long.

const enum Oled {
  Address = 0x3c,
  /** In the status byte: the display is off, as it is after losing power. */
  Off = 0x40,
  /** Half a page takes under 2 ms, which a tune can spare. */
  PieceBytes = 64,
  PiecesInRow = 4,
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
}

export interface Ssd1306 {
  /** One row of 128×16 pixels. The display's own memory is the only whole frame. */
  _canvas: Canvas;
  _present?: boolean;
  /** Where the canvas goes next, in pieces from the top left; and how many are still to go. */
  _piece: number;
  _piecesLeft: number;
  /** Sends one piece, if there is one, and looks at whether the display is there. */
  _send(): void;
}

/** Calls `blank` whenever the display has been set up and needs all of its picture. */
export function connectSsd1306(i2c: I2C, blank: () => void): Ssd1306 {
  const canvas = Graphics.createArrayBuffer(128, 16, 1, { vertical_byte: true, msb: false });
  /** Unset for a display that has never answered. */
  let retries: number | undefined;
  const oled: Ssd1306 = { _canvas: canvas, _piece: 0, _piecesLeft: 0, _send: send };

  function send(): void {
    try {
      const status = i2c.readFrom(Oled.Address, 1)[0];
      // Software I2C reads 0xFF from nobody.
      if (status === 0xff) oled._present = false;
      else if (!oled._present || status & Oled.Off) {
        // Charge pump on, page addressing, 64 rows without an offset, upright, not inverted, on.
        // prettier-ignore
        i2c.writeTo(Oled.Address, [0, 0x8d, 0x14, 0x20, 2, 0xa8, 63, 0xda, 0x12, 0xd3, 0, 0x40, 0xa1, 0xc8, 0xa6, 0xaf]);
        oled._present = true;
        retries = Limit.SlowRetries;
        blank();
      } else if (oled._piecesLeft) {
        const piece = oled._piece++;
        const start = (piece % Oled.PiecesInRow) * Oled.PieceBytes;
        oled._piecesLeft--;
        // The page, then the column's low and high four bits, each behind a control byte; then data.
        i2c.writeTo(Oled.Address, [
          [0x80, 0xb0 + (piece >> 1), 0x80, 0, 0x80, 0x10 + (piece & 1) * 4, 0x40],
          new Uint8Array(canvas.buffer, start, Oled.PieceBytes),
        ]);
      }
    } catch {
      oled._present = false;
    }
  }

  function check(): void {
    const began = getTime();
    send();
    if (oled._present) setTimeout(check, Ms.Check);
    else if (getTime() - began < Ms.Slow / 1000) setTimeout(check, Ms.Retry);
    else if (retries !== undefined) setTimeout(check, retries-- > 0 ? Ms.Retry : Ms.SlowRetry);
  }
  setTimeout(check, 0);
  return oled;
}
