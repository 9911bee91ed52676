import type { Clock } from "../../clock.js";
import { EPSILON_MS } from "../session.js";
import type { BusMode, Drive, Level, Pin, Rule } from "../types.js";

/** Table 21: the internal 1 MΩ resistors need this long. */
const INTERNAL_PULL_MS = 0.1;

const PULLED: Record<Drive, Level> = {
  high: "high",
  low: "low",
  "pull-up": "high",
  "pull-down": "low",
  floating: "floating",
};

function everyPin<Value>(value: Value): Record<Pin, Value> {
  return {
    rst: value,
    sen: value,
    sclk: value,
    sdio: value,
    gpo1: value,
    gpo2: value,
    gpo3: value,
  };
}

/** What the board and the chip each do to the wires between them. */
export class Wires {
  readonly board = everyPin<Drive>("floating");
  readonly chip = everyPin<Level>("floating");
  readonly #changedAt = everyPin(0);
  /** Pins whose fight has been reported, until the board drives them differently. */
  readonly #fought = new Set<Pin>();

  constructor(
    private readonly clock: Clock,
    private readonly violate: (rule: Rule, message: string) => void,
  ) {}

  level(pin: Pin): Level {
    const drive = this.board[pin];
    const strong = drive === "high" || drive === "low";
    return strong || this.chip[pin] === "floating" ? PULLED[drive] : this.chip[pin];
  }

  isHigh(pin: Pin): boolean {
    return this.level(pin) === "high";
  }

  setBoard(pin: Pin, drive: Drive): void {
    if (this.board[pin] === drive) return;
    this.board[pin] = drive;
    this.#changedAt[pin] = this.clock.now;
    this.#fought.delete(pin);
    this.#checkFight(pin);
  }

  setChip(pin: Pin, level: Level): void {
    this.chip[pin] = level;
    this.#checkFight(pin);
  }

  /**
   * The bus that GPO1 and GPO2 select as RST rises (section 6). `resetAt` is when it fell; there
   * is none if it rose with the supply.
   */
  selectedBus(resetAt?: number): BusMode | undefined {
    const [gpo1, gpo2] = (["gpo1", "gpo2"] as const).map((pin) => {
      if (this.board[pin] !== "floating") return PULLED[this.board[pin]];
      const settled = this.clock.now - Math.max(resetAt ?? 0, this.#changedAt[pin]);
      if (resetAt !== undefined && settled < INTERNAL_PULL_MS - EPSILON_MS) {
        const time = `${(settled * 1000).toFixed(0)} µs`;
        const message = `RST rose after ${time}, but a floating ${pin.toUpperCase()} needs 100 µs`;
        this.violate("reset", `${message} (section 7).`);
      }
      return pin === "gpo1" ? "high" : "low";
    });
    if (gpo1 === "high") return gpo2 === "high" ? "spi" : "i2c";
    if (gpo2 === "low") return "3wire";
    this.violate("bus-mode", "GPO1 low with GPO2 high as RST rose selects no bus (Table 21).");
    return undefined;
  }

  #checkFight(pin: Pin): void {
    const [ours, theirs] = [this.chip[pin], this.board[pin]];
    const opposed = (ours === "high" && theirs === "low") || (ours === "low" && theirs === "high");
    if (!opposed || this.#fought.has(pin)) return;
    this.#fought.add(pin);
    const name = pin.toUpperCase();
    this.violate(
      "contention",
      `The board drives ${name} ${theirs} while the chip drives it ${ours}.`,
    );
  }
}
