// The parts of Espruino 2v29 that only the knob and the screen use.

interface WatchEvent {
  /** The level that the interrupt handler saw. A board's own button is true when pressed. */
  state: boolean;
  /** In seconds. */
  time: number;
  pin: Pin;
}

declare function setWatch(
  callback: (event: WatchEvent) => void,
  pin: Pin,
  options: { repeat: boolean; edge: string; debounce: number },
): number;

/** A Graphics of one bit a pixel. */
interface Canvas {
  buffer: ArrayBuffer;
  setColor(color: number): Canvas;
  setFont(font: string): Canvas;
  setFontCustom(columns: string, firstCode: number, width: number, height: number): Canvas;
  fillRect(x1: number, y1: number, x2: number, y2: number): Canvas;
  drawString(text: string, x: number, y: number): Canvas;
}

declare namespace Graphics {
  function createArrayBuffer(
    width: number,
    height: number,
    bitsPerPixel: 1,
    options: { vertical_byte: boolean; msb: boolean },
  ): Canvas;
}

/** The Pixl.js has these. `flip` sends what was drawn since the last one. */
declare const g: Canvas & { flip(): void };
declare const BTN1: Pin, BTN2: Pin, BTN3: Pin, BTN4: Pin;
