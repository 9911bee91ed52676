import { PNG } from "pngjs";

export const SCREEN_WIDTH = 128;
export const SCREEN_HEIGHT = 64;

/** A display, as someone in front of it sees it. */
export interface Screen {
  isLit(x: number, y: number): boolean;
  /** How many bytes have been sent to it. */
  readonly bytesReceived: number;
}

/** One string for each row of pixels, with "#" for a lit one and "." for a dark one. */
export function screenRows(screen: Screen): string[] {
  return Array.from({ length: SCREEN_HEIGHT }, (_, y) =>
    Array.from({ length: SCREEN_WIDTH }, (_, x) => (screen.isLit(x, y) ? "#" : ".")).join(""),
  );
}

const PNG_SCALE = 4;
const LIT = [0xd8, 0xf0, 0xff, 0xff];
const DARK = [0x08, 0x0c, 0x14, 0xff];

export function screenPng(screen: Screen): Buffer {
  const png = new PNG({ width: SCREEN_WIDTH * PNG_SCALE, height: SCREEN_HEIGHT * PNG_SCALE });
  for (let y = 0; y < png.height; y++) {
    for (let x = 0; x < png.width; x++) {
      const lit = screen.isLit(Math.floor(x / PNG_SCALE), Math.floor(y / PNG_SCALE));
      png.data.set(lit ? LIT : DARK, (y * png.width + x) * 4);
    }
  }
  return PNG.sync.write(png, { colorType: 2 });
}
