/** Espruino's `Graphics` for buffers of one bit a pixel, with its metrics and rounding. */
import { toBytes } from "../values.js";
import { customFont, type Font, FONT_4X6, FONT_6X8 } from "./font.js";
import type { Realm } from "./library.js";

interface Area {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

interface Options {
  vertical_byte?: boolean;
  msb?: boolean;
  buffer?: ArrayBuffer;
}

interface Image {
  width: number;
  height: number;
  transparent?: number;
  buffer: unknown;
}

type Corners = [x1: number, y1: number, x2: number, y2: number] | [Area];

const FONTS: Record<string, Font> = { "4x6": FONT_4X6, "6x8": FONT_6X8 };

function areaOf(corners: Corners): Area {
  const [a, b, c, d] =
    corners.length === 1 ? [corners[0].x1, corners[0].y1, corners[0].x2, corners[0].y2] : corners;
  return {
    x1: Math.min(a, c) | 0,
    y1: Math.min(b, d) | 0,
    x2: Math.max(a, c) | 0,
    y2: Math.max(b, d) | 0,
  };
}

export function createGraphicsClass(realm: Realm, fonts: readonly string[]): unknown {
  return class Graphics {
    readonly buffer: ArrayBuffer;
    readonly #bytes: Uint8Array;
    readonly #width: number;
    readonly #height: number;
    readonly #options: Options;
    #color = 1;
    #background = 0;
    #font = FONT_4X6;
    #scale = { x: 1, y: 1 };
    #align = { x: -1, y: -1 };
    #clip!: Area;
    #modified: Area | undefined;

    static createArrayBuffer(
      width: number,
      height: number,
      bits: number,
      options: Options = {},
    ): Graphics {
      if (bits !== 1) throw new realm.Error("The simulator's Graphics has 1 bit a pixel only");
      if (options.vertical_byte && height % 8)
        throw new realm.Error("height must be a multiple of 8 when using vertical_byte");
      return new Graphics(width, height, options);
    }

    constructor(width: number, height: number, options: Options) {
      this.#width = width;
      this.#height = height;
      this.#options = options;
      this.buffer = options.buffer ?? new realm.ArrayBuffer(Math.ceil((width * height) / 8));
      this.#bytes = new Uint8Array(this.buffer);
      this.reset();
    }

    getWidth(): number {
      return this.#width;
    }

    getHeight(): number {
      return this.#height;
    }

    reset(): this {
      return this.setColor(1)
        .setBgColor(0)
        .setFont("4x6")
        .setFontAlign(-1, -1)
        .setClipRect(0, 0, this.#width - 1, this.#height - 1);
    }

    setClipRect(x1: number, y1: number, x2: number, y2: number): this {
      this.#clip = {
        x1: Math.max(x1, 0),
        y1: Math.max(y1, 0),
        x2: Math.min(x2, this.#width - 1),
        y2: Math.min(y2, this.#height - 1),
      };
      return this;
    }

    setColor(color: number): this {
      this.#color = color & 1;
      return this;
    }

    setBgColor(color: number): this {
      this.#background = color & 1;
      return this;
    }

    getColor(): number {
      return this.#color;
    }

    getBgColor(): number {
      return this.#background;
    }

    getModified(reset?: boolean): Area | undefined {
      const modified = this.#modified && Object.assign(new realm.Object(), this.#modified);
      if (reset) this.#modified = undefined;
      return modified;
    }

    getPixel(x: number, y: number): number {
      if (x < 0 || y < 0 || x >= this.#width || y >= this.#height) return 0;
      const [index, mask] = this.#locate(x | 0, y | 0);
      return this.#bytes[index] & mask ? 1 : 0;
    }

    setPixel(x: number, y: number, color = this.#color): this {
      return this.#fill(areaOf([x, y, x, y]), color & 1);
    }

    clear(reset?: boolean): this {
      if (reset) this.reset();
      return this.clearRect(0, 0, this.#width - 1, this.#height - 1);
    }

    /** What comes into view has the background's colour. */
    scroll(dx: number, dy: number): this {
      const [width, height] = [this.getWidth(), this.getHeight()];
      const pixels = Array.from({ length: width * height }, (_, index) => {
        const [x, y] = [(index % width) - dx, Math.floor(index / width) - dy];
        const inside = x >= 0 && x < width && y >= 0 && y < height;
        return inside ? this.getPixel(x, y) : this.getBgColor();
      });
      pixels.forEach((color, index) =>
        this.setPixel(index % width, Math.floor(index / width), color),
      );
      return this;
    }

    clearRect(...corners: Corners): this {
      return this.#fill(areaOf(corners), this.#background);
    }

    fillRect(...corners: Corners): this {
      return this.#fill(areaOf(corners), this.#color);
    }

    drawRect(...corners: Corners): this {
      const { x1, y1, x2, y2 } = areaOf(corners);
      return this.fillRect(x1, y1, x2, y1)
        .fillRect(x1, y2, x2, y2)
        .fillRect(x1, y1, x1, y2)
        .fillRect(x2, y1, x2, y2);
    }

    drawLine(x1: number, y1: number, x2: number, y2: number): this {
      const steep = Math.abs((y2 | 0) - (y1 | 0)) >= Math.abs((x2 | 0) - (x1 | 0));
      const ends = [
        [x1 | 0, y1 | 0],
        [x2 | 0, y2 | 0],
      ].map((end) => (steep ? end.reverse() : end));
      const [[start, from], [end, to]] = ends.sort((a, b) => a[0] - b[0]);
      // The slope has 8 fractional bits.
      const slope = Math.trunc(((to - from) * 256) / (end - start || 1));
      for (let along = start; along <= end; along++) {
        const across = (from * 256 + 128 + (along - start) * slope) >> 8;
        this.setPixel(steep ? across : along, steep ? along : across);
      }
      return this;
    }

    drawImage(image: Image, left = 0, top = 0): this {
      const bytes = toBytes(image.buffer);
      for (let bit = 0; bit < image.width * image.height; bit++) {
        const set = (bytes[bit >> 3] >> (7 - (bit & 7))) & 1;
        if (set === image.transparent) continue;
        this.setPixel(
          left + (bit % image.width),
          top + Math.floor(bit / image.width),
          set ? this.#color : this.#background,
        );
      }
      return this;
    }

    /** Takes "4x6", "4x6:2" and "4x6:1x2". */
    setFont(description: string, size = 1): this {
      const [name, scales = String(size)] = description.split(":");
      if (name.startsWith("Vector"))
        throw new realm.Error("The simulator has no vector font inside Node");
      if (!fonts.includes(name)) throw new realm.Error(`Unknown font "${name}"`);
      const [x, y = x] = scales.split("x").map((scale) => Math.max(Number(scale) | 0, 1));
      this.#font = FONTS[name];
      this.#scale = { x, y };
      return this;
    }

    setFontBitmap(): this {
      return this.setFont("4x6");
    }

    /** The second byte of `height` is a scale. */
    setFontCustom(bitmap: string, first: number, widths: string | number, height: number): this {
      const scale = (height >> 8) & 0xff || 1;
      this.#font = customFont(bitmap, first, widths, height & 0xff);
      this.#scale = { x: scale, y: scale };
      return this;
    }

    setFontAlign(x = 0, y = 0): this {
      this.#align = { x: Math.sign(x), y: Math.sign(y) };
      return this;
    }

    getFontHeight(): number {
      return this.#font.height * this.#scale.y;
    }

    stringWidth(text: unknown): number {
      const widths = String(text)
        .split("\n")
        .map((line) => toBytes(line).reduce((sum, code) => sum + this.#font.width(code), 0));
      return Math.max(...widths) * this.#scale.x;
    }

    drawString(text: unknown, x = 0, y = 0, solid = false): this {
      const lines = String(text).split("\n");
      let top = (y | 0) - ((lines.length * this.getFontHeight() * (this.#align.y + 1)) >> 1);
      for (const line of lines) {
        let left = (x | 0) - ((this.stringWidth(line) * (this.#align.x + 1)) >> 1);
        for (const code of toBytes(line)) left += this.#drawCharacter(code, left, top, solid);
        top += this.getFontHeight();
      }
      return this;
    }

    /** Returns the width. */
    #drawCharacter(code: number, left: number, top: number, solid: boolean): number {
      const font = this.#font;
      const scale = this.#scale;
      for (let x = 0; x < font.width(code); x++) {
        for (let y = 0; y < font.height; y++) {
          const set = font.isSet(code, x, y);
          if (!set && !solid) continue;
          const [x1, y1] = [left + x * scale.x, top + y * scale.y];
          this.#fill(
            { x1, y1, x2: x1 + scale.x - 1, y2: y1 + scale.y - 1 },
            set ? this.#color : this.#background,
          );
        }
      }
      return font.width(code) * scale.x;
    }

    #locate(x: number, y: number): [index: number, mask: number] {
      const { vertical_byte: vertical, msb = true } = this.#options;
      const bit = vertical ? (x + (y >> 3) * this.#width) * 8 + (y & 7) : x + y * this.#width;
      return [bit >> 3, msb ? 0x80 >> (bit & 7) : 1 << (bit & 7)];
    }

    #fill(area: Area, color: number): this {
      const clip = this.#clip;
      const [x1, y1] = [Math.max(area.x1, clip.x1), Math.max(area.y1, clip.y1)];
      const [x2, y2] = [Math.min(area.x2, clip.x2), Math.min(area.y2, clip.y2)];
      if (x1 > x2 || y1 > y2) return this;
      const old = this.#modified ?? { x1, y1, x2, y2 };
      this.#modified = {
        x1: Math.min(old.x1, x1),
        y1: Math.min(old.y1, y1),
        x2: Math.max(old.x2, x2),
        y2: Math.max(old.y2, y2),
      };
      for (let y = y1; y <= y2; y++) {
        for (let x = x1; x <= x2; x++) {
          const [index, mask] = this.#locate(x, y);
          this.#bytes[index] = color ? this.#bytes[index] | mask : this.#bytes[index] & ~mask;
        }
      }
      return this;
    }
  };
}
