import { type Screen, SCREEN_HEIGHT, SCREEN_WIDTH } from "./screen.js";

const ROW_BYTES = SCREEN_WIDTH / 8;
/** Each band of 8 rows starts with its address. */
const ADDRESS_BYTES = 3;
/** An estimate for the processor moving the pins itself, which makes a whole frame 12.6 ms. */
const BYTE_MS = 0.012;

/** The screen of a Pixl.js, which shows what `g.flip()` last sent it. */
export class BuiltInScreen implements Screen {
  bytesReceived = 0;
  readonly #pixels = new Uint8Array(ROW_BYTES * SCREEN_HEIGHT);

  isLit(x: number, y: number): boolean {
    return Boolean(this.#pixels[y * ROW_BYTES + (x >> 3)] & (0x80 >> (x & 7)));
  }

  /** Takes the bands of `buffer` that hold the modified area. Returns how many ms that takes. */
  flip(
    buffer: Uint8Array,
    modified: "all" | { x1?: number; y1?: number; x2?: number; y2?: number },
  ): number {
    const whole = { x1: 0, y1: 0, x2: SCREEN_WIDTH - 1, y2: SCREEN_HEIGHT - 1 };
    const { x1 = 0, y1 = 0, x2 = -1, y2 = -1 } = modified === "all" ? whole : modified;
    for (let y = y1 & ~7; y <= (y2 | 7); y++) {
      const start = y * ROW_BYTES + (x1 >> 3);
      this.#pixels.set(buffer.subarray(start, y * ROW_BYTES + (x2 >> 3) + 1), start);
    }
    const bytes = ((y2 >> 3) + 1 - (y1 >> 3)) * (ADDRESS_BYTES + x2 + 1 - (x1 & ~7));
    this.bytesReceived += bytes;
    return bytes * BYTE_MS;
  }

  /** Takes 8 pixels of a column, the top one lowest, as the screen's controller does. */
  setColumn(band: number, x: number, bits: number): void {
    const mask = 0x80 >> (x & 7);
    for (let row = 0; row < 8 && x < SCREEN_WIDTH; row++) {
      const at = (band * 8 + row) * ROW_BYTES + (x >> 3);
      this.#pixels[at] = (this.#pixels[at] & ~mask) | ((bits >> row) & 1 ? mask : 0);
    }
  }

  powerOff(): void {
    this.#pixels.fill(0);
  }
}
