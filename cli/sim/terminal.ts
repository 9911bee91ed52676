/** The interactive simulator: the display, a log, keys for the knob, and a REPL line. */
import { createInterface, emitKeypressEvents, type Key } from "node:readline";
import { PassThrough } from "node:stream";
import { readableLines } from "./format.js";
import type { Simulation } from "./simulation.js";
import { drawLog, drawScreen, drawStatus } from "./view.js";

const FRAME_MS = 50;
const LOG_LINES = 500;
/** How much of the log stays on the terminal afterwards. */
const LOG_LINES_LEFT = 20;
const PROMPT = "> ";
const LONG_PRESS_MS = 1200;
const FAST_TURN = { detents: 10, ms: 10 };

const ENTER_SCREEN = "\x1b[?1049h\x1b[?7l";
const LEAVE_SCREEN = "\x1b[?7h\x1b[?25h\x1b[?1049l";
const dim = (text: string): string => `\x1b[2m${text}\x1b[0m`;

export class Terminal {
  /** The user has asked to leave. */
  quit = false;
  readonly #log: string[] = [];
  /** Node's line editor. It is fed keys from here, and its line is drawn from here. */
  readonly #editor = createInterface({
    input: new PassThrough(),
    output: new PassThrough().resume(),
    terminal: true,
  });
  readonly #timer = setInterval(() => this.#draw(), FRAME_MS);
  readonly #hasControls: boolean;
  #typing: boolean;
  #drawn: string[] = [];
  #closed = false;

  constructor(private readonly simulation: Simulation) {
    const { encoder, buttons } = simulation.radio;
    this.#hasControls = Boolean(encoder) || buttons.length > 0;
    this.#typing = !this.#hasControls;
    simulation.on("report", (report) => {
      this.#log.push(...readableLines(report));
      this.#log.splice(0, this.#log.length - LOG_LINES);
    });
    this.#editor.on("line", (line) => {
      if (!line.trim()) return;
      simulation.report("eval", line);
      simulation.evaluate(line);
    });
    emitKeypressEvents(process.stdin);
    process.stdin.setRawMode(true).on("keypress", (text, key) => this.#press(text, key));
    process.stdout.on("resize", () => (this.#drawn = [])).write(ENTER_SCREEN);
    process.once("exit", () => this.close());
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    clearInterval(this.#timer);
    this.#editor.close();
    process.stdin.setRawMode(false).pause();
    process.stdout.write(
      LEAVE_SCREEN +
        this.#log
          .slice(-LOG_LINES_LEFT)
          .map((line) => `${line}\n`)
          .join(""),
    );
  }

  #press(text: string | undefined, key: Key): void {
    if (key.ctrl && (key.name === "c" || (key.name === "d" && !this.#editor.line)))
      this.quit = true;
    else if (key.ctrl && key.name === "z") return;
    else if (key.name === "tab" || key.name === "escape")
      this.#typing = !this.#typing || !this.#hasControls;
    else if (this.#typing) this.#editor.write(text ?? null, key);
    else this.#operate(key.name ?? "", text ?? "");
  }

  #operate(name: string, text: string): void {
    const { encoder, buttons } = this.simulation.radio;
    const long = { ms: LONG_PRESS_MS };
    if (name === "q") this.quit = true;
    if (name === "left" || name === "right") encoder?.turn(name === "left" ? -1 : 1);
    if (name === "down" || name === "up")
      encoder?.turn((name === "down" ? -1 : 1) * FAST_TURN.detents, FAST_TURN);
    if (name === "space" || name === "return") buttons[0]?.press();
    if (name === "l") buttons[0]?.press(long);
    if (!text) return;
    buttons["1234".indexOf(text)]?.press();
    buttons["asdf".indexOf(text)]?.press(long);
  }

  #keys(): string {
    const hint = this.simulation.runsFirmware ? "Try radio.help() · " : "";
    if (this.#typing) return `${hint}${this.#hasControls ? "Tab controls · " : ""}Ctrl-C quit`;
    const controls = this.simulation.radio.encoder
      ? "←→ turn · ↓↑ spin · Space press · L long press"
      : "1 2 3 4 press a button · A S D F hold it";
    return `${controls} · Tab REPL · Q quit`;
  }

  #draw(): void {
    const { radio } = this.simulation;
    const [columns, rows] = [process.stdout.columns || 80, process.stdout.rows || 24];
    const { line, cursor } = this.#editor;
    const scroll = Math.max(0, PROMPT.length + cursor + 1 - columns);
    const input = (PROMPT + line).slice(scroll, scroll + columns);
    const top = [
      ...(radio.screen ? drawScreen(radio.screen, columns, rows) : []),
      `\x1b[1m${drawStatus(radio)}\x1b[0m`,
    ];
    const bottom = [dim(this.#keys()), this.#typing ? input : dim(input)];
    const lines = [
      ...top,
      ...drawLog(this.#log, columns, Math.max(rows - top.length - bottom.length, 0)),
      ...bottom,
    ];
    const place = `\x1b[${lines.length};${PROMPT.length + cursor - scroll + 1}H${this.#typing ? "\x1b[?25h" : ""}`;
    const changes = lines
      .map((text, row) => (text === this.#drawn[row] ? "" : `\x1b[${row + 1};1H\x1b[2K${text}`))
      .join("");
    if (changes || place !== this.#drawn.at(-1))
      process.stdout.write(`\x1b[?25l${changes}${place}`);
    this.#drawn = [...lines, place];
  }
}
