// The Pixl.js's own screen.
import { type Display, Pixels } from "../display.js";

export function connectBuiltIn(): Display {
  // Without a Bluetooth link the console is on the screen, and each line would scroll the picture.
  // It draws on the Graphics that Espruino keeps under this name, and on no other.
  delete (global as unknown as Record<string, { gfx?: Canvas }>)["\xff"].gfx;
  return {
    _canvas: g,
    _pitch: Pixels.RowHeight,
    _clear: (top, isLight) =>
      g.setColor(+isLight).fillRect(0, top, Pixels.Width - 1, top + Pixels.RowHeight - 1),
    _show: () => g.flip(),
  };
}
