/** A 128×64 SSD1306 module on I2C, decoded from the bytes that it is sent. */
import { type Screen, SCREEN_HEIGHT, SCREEN_WIDTH } from "./screen.js";

const ADDRESS = 0x3c;
const PAGES = SCREEN_HEIGHT / 8;
/** Bits of the control byte. With CONTINUES, another control byte follows the next byte. */
const CONTINUES = 0x80;
const IS_DATA = 0x40;
const STATUS_DISPLAY_OFF = 0x40;

/** How many bytes follow each command that has any. */
const ARGUMENTS: Record<number, number> = {
  0x20: 1, 0x21: 2, 0x22: 2, 0x26: 6, 0x27: 6, 0x29: 5, 0x2a: 5, 0x81: 1, 0x8d: 1, 0xa3: 2, 0xa8: 1, 0xd3: 1, 0xd5: 1, 0xd9: 1, 0xda: 1, 0xdb: 1,
}; // prettier-ignore

const POWER_UP_SETTINGS = {
  on: false,
  chargePump: false,
  inverted: false,
  allLit: false,
  /** Modules are built so that the picture is upright with both of these set. */
  columnsReversed: false,
  rowsReversed: false,
  startLine: 0,
  rows: SCREEN_HEIGHT,
  addressing: "page",
  firstColumn: 0,
  lastColumn: SCREEN_WIDTH - 1,
  firstPage: 0,
  lastPage: PAGES - 1,
  column: 0,
  page: 0,
};

/** What a display knows as it is read. */
export interface ReadState {
  /** As the data sheet defines it for the parallel buses. */
  status: number;
  /** The byte of its memory that would be written next. */
  data: number;
  /** Whether the last byte that it took was data, rather than a command. */
  afterData: boolean;
}

export interface Ssd1306Options {
  /** Gives each byte of a read. Nothing promises what a real one sends; the default is the status. */
  answer?: (state: ReadState) => number;
}

export class Ssd1306 implements Screen {
  bytesReceived = 0;
  #afterData = false;
  #plugged = true;
  #settings = { ...POWER_UP_SETTINGS };
  #command: number[] = [];
  readonly #memory = new Uint8Array(SCREEN_WIDTH * PAGES);

  constructor(private readonly options: Ssd1306Options = {}) {
    this.powerCycle();
  }

  /** Forgets every setting. Memory comes up full of noise. */
  powerCycle(): void {
    this.#settings = { ...POWER_UP_SETTINGS };
    this.#command = [];
    this.#afterData = false;
    this.#memory.forEach(
      (_, index) => (this.#memory[index] = Math.imul(index * index + 1, 0x9e3779b1) >>> 24),
    );
  }

  setPlugged(plugged: boolean): void {
    this.#plugged = plugged;
    this.powerCycle();
  }

  isLit(x: number, y: number): boolean {
    const { on, chargePump, inverted, allLit, columnsReversed, rowsReversed, startLine, rows } =
      this.#settings;
    const line = rowsReversed ? y : SCREEN_HEIGHT - 1 - y;
    if (!on || !chargePump || line >= rows) return false;
    const row = (line + startLine) % SCREEN_HEIGHT;
    const column = columnsReversed ? x : SCREEN_WIDTH - 1 - x;
    return (
      allLit ||
      Boolean(this.#memory[(row >> 3) * SCREEN_WIDTH + column] & (1 << (row & 7))) !== inverted
    );
  }

  /** Returns whether the transaction was acknowledged. */
  write(address: number, bytes: Uint8Array): boolean {
    if (address !== ADDRESS || !this.#plugged) return false;
    this.bytesReceived += bytes.length;
    for (let index = 0; index < bytes.length;) {
      const control = bytes[index++];
      const run = bytes.subarray(index, control & CONTINUES ? index + 1 : undefined);
      for (const byte of run) {
        this.#afterData = Boolean(control & IS_DATA);
        if (this.#afterData) this.#store(byte);
        else this.#collect(byte);
      }
      index += run.length;
    }
    return true;
  }

  read(address: number, count: number): Uint8Array | null {
    if (address !== ADDRESS || !this.#plugged) return null;
    const { on, page, column } = this.#settings;
    const state = {
      status: on ? 0 : STATUS_DISPLAY_OFF,
      data: this.#memory[page * SCREEN_WIDTH + column],
      afterData: this.#afterData,
    };
    return new Uint8Array(count).map(() => this.options.answer?.(state) ?? state.status);
  }

  #store(byte: number): void {
    const settings = this.#settings;
    this.#memory[settings.page * SCREEN_WIDTH + settings.column] = byte;
    // Each returns whether it wrapped.
    const nextColumn = (): boolean => {
      const wraps = settings.column >= settings.lastColumn;
      settings.column = wraps ? settings.firstColumn : settings.column + 1;
      return wraps;
    };
    const nextPage = (): boolean => {
      const wraps = settings.page >= settings.lastPage;
      settings.page = wraps ? settings.firstPage : settings.page + 1;
      return wraps;
    };
    if (settings.addressing === "page") nextColumn();
    else if (settings.addressing === "horizontal" && nextColumn()) nextPage();
    else if (settings.addressing === "vertical" && nextPage()) nextColumn();
  }

  #collect(byte: number): void {
    this.#command.push(byte);
    if (this.#command.length > (ARGUMENTS[this.#command[0]] ?? 0))
      this.#obey(this.#command.splice(0));
  }

  #obey([command, first, second]: number[]): void {
    const settings = this.#settings;
    const flag = Boolean(command & 1);
    const paged = settings.addressing === "page";
    if (command <= 0x0f && paged) settings.column = (settings.column & 0x70) | command;
    else if (command >= 0x10 && command <= 0x17 && paged)
      settings.column = (settings.column & 0x0f) | ((command & 7) << 4);
    else if (command >= 0xb0 && command <= 0xb7 && paged) settings.page = command & 7;
    else if (command === 0x20)
      settings.addressing = ["horizontal", "vertical"][first & 3] ?? "page";
    else if (command === 0x21 && !paged) {
      settings.column = settings.firstColumn = first & 0x7f;
      settings.lastColumn = second & 0x7f;
    } else if (command === 0x22 && !paged) {
      settings.page = settings.firstPage = first & 7;
      settings.lastPage = second & 7;
    } else if (command >= 0x40 && command <= 0x7f) settings.startLine = command & 0x3f;
    else if (command === 0x8d) settings.chargePump = Boolean(first & 4);
    else if (command === 0xa8) settings.rows = (first & 0x3f) + 1;
    else if ((command & ~1) === 0xa0) settings.columnsReversed = flag;
    else if ((command & ~1) === 0xa4) settings.allLit = flag;
    else if ((command & ~1) === 0xa6) settings.inverted = flag;
    else if ((command & ~1) === 0xae) settings.on = flag;
    else if ((command & 0xf0) === 0xc0) settings.rowsReversed = Boolean(command & 8);
  }
}
