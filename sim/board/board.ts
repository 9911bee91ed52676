/** A board with Espruino on it: its pins, ports, Storage and power, in virtual time. */
import { EventEmitter } from "node:events";
import type { Board } from "../../boards/index.js";
import type { Clock } from "../clock.js";
import { BuiltInScreen } from "../peripherals/built-in-screen.js";
import { isBoardElf } from "./arm/elf.js";
import { EmulatedEngine } from "./arm/engine.js";
import { FlashStorage } from "./arm/flash-storage.js";
import { Meter } from "./arm/meter.js";
import { loadBuildFor } from "./arm/survey.js";
import type { BoardEvents, Engine, EngineHost, Outcome, StartCause } from "./engine.js";
import type { FileStore } from "./file-store.js";
import type { Task } from "./harness/types.js";
import { HostedEngine } from "./hosted.js";
import { Interrupts } from "./interrupts.js";
import { Pins } from "./pins.js";
import { Ports } from "./ports.js";
import { Storage } from "./storage.js";
import { escapeHighBytes, Halt } from "./values.js";
import { Watchdog } from "./watchdog.js";

export { type Outcome, PROGRAM_FILE } from "./engine.js";

export interface BoardOptions {
  /** To run on in place of Node: a Linux build of Espruino, or the ELF of the board's own. */
  espruino?: string;
  /** How fast the board's clock runs: 1.1 is 10% fast. */
  clockRate?: number;
}

const NONE = { count: 0 };

export class VirtualBoard extends EventEmitter<BoardEvents> implements EngineHost {
  readonly pins: Pins;
  readonly ports = new Ports(this);
  readonly interrupts = new Interrupts(this);
  readonly watchdog: Watchdog;
  readonly storage: FileStore;
  readonly screen: BuiltInScreen | undefined;
  readonly clockRate: number;
  /** What the code costs. Only the emulator knows. */
  readonly meter: Meter | undefined;
  /** The longest that the code has run without yielding, failing transfers aside, in ms. */
  longestStretch = 0;
  /** Whether `turn` has anything to do. */
  ready = false;

  readonly #createEngine: (cause: StartCause) => Engine;
  #engine: Engine | undefined;
  /** Why the engine starts afresh at the next turn. */
  #starting: StartCause | undefined;
  #powered = false;
  #typed: Task[] = [];
  readonly #outcomes = new Map<number, (outcome: Outcome) => void>();
  #evaluations = 0;
  /** When the turn that is running began. */
  #turnStart: number | undefined;
  #stretchStart = 0;
  #stalledUntil = 0;
  #secondsAtZero = 0;

  constructor(
    readonly profile: Board,
    readonly clock: Clock,
    { espruino, clockRate = 1 }: BoardOptions = {},
  ) {
    super();
    const reserved = Object.keys(profile.reservedPins);
    this.clockRate = clockRate;
    this.pins = new Pins([...profile.usablePins, ...reserved, ...profile.builtInButtons]);
    this.screen = profile.builtInDisplay ? new BuiltInScreen() : undefined;
    this.watchdog = new Watchdog(
      this,
      () => this.#turnStart ?? clock.now,
      () => this.restart("watchdog"),
    );
    if (espruino && isBoardElf(espruino)) {
      const build = loadBuildFor(espruino, profile);
      const storage = (this.storage = new FlashStorage(this));
      const meter = (this.meter = new Meter(clock));
      this.#createEngine = () => new EmulatedEngine(this, build, storage, meter);
    } else {
      const storage = (this.storage = new Storage(this));
      this.#createEngine = (cause) => new HostedEngine(this, storage, cause, espruino);
    }
  }

  get powered(): boolean {
    return this.#powered;
  }

  get timers(): Engine["timers"] {
    return this.#engine?.timers ?? NONE;
  }

  get watches(): Engine["watches"] {
    return this.#engine?.watches ?? NONE;
  }

  get seconds(): number {
    return this.#secondsAtZero + (this.clock.now * this.clockRate) / 1000;
  }

  set seconds(seconds: number) {
    this.#secondsAtZero += seconds - this.seconds;
  }

  /** Under the emulator: the input of Espruino's own console, which answers with `output`. */
  get console(): EmulatedEngine["console"] | undefined {
    return this.#engine instanceof EmulatedEngine ? this.#engine.console : undefined;
  }

  powerOn(): void {
    this.#powered = true;
    this.restart("power");
  }

  powerOff(): void {
    this.#powered = this.ready = false;
    this.watchdog.disable();
    this.#shutDown();
    this.screen?.powerOff();
  }

  /** Makes the next call to the hardware hang until `time`, as a stuck bus can. */
  stallUntil(time: number): void {
    this.#stalledUntil = time;
  }

  /** Ends a Bluetooth link, after which a Pixl.js has its console on its screen again. */
  endLink(): void {
    this.#engine?.endLink();
  }

  /**
   * Has the event loop run `code`, a string of bytes, at the top level. If it `waits`, a promise
   * is followed and an exception is the outcome; if not, an exception is uncaught, as at the console.
   */
  evaluate(code: string, waits: boolean, settle: (outcome: Outcome) => void): void {
    if (!this.#powered) return settle({ error: { message: "The board has no power." } });
    const id = ++this.#evaluations;
    this.#outcomes.set(id, settle);
    this.#typed.push({ id, waits, code: escapeHighBytes(code) });
    this.ready = true;
  }

  /** Runs one turn of the event loop, and moves the clock on by the time that it takes. */
  turn(): void {
    this.ready = false;
    try {
      if (this.#starting) this.#start(this.#starting);
      this.#turnStart = this.#stretchStart = this.clock.now;
      this.#engine?.turn();
      this.endStretch();
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
    } finally {
      this.#turnStart = undefined;
    }
    this.ready ||= this.#typed.length > 0;
  }

  // The rest is for the engine and the other parts of the board. Their interfaces describe it.

  spend(ms: number): void {
    const engine = this.#engine;
    const end = this.clock.now + ms;
    while (engine && engine === this.#engine && this.clock.nextTime() <= end) this.clock.step();
    if (!engine || engine !== this.#engine) throw new Halt();
    this.clock.advanceTo(end);
  }

  spendFailing(ms: number): void {
    this.spend(ms);
    this.#stretchStart += ms;
    this.meter?.excuse(ms);
  }

  complain(message: string): void {
    this.emit("complaint", message);
  }

  wake(): void {
    this.ready = this.#powered;
  }

  awaitHardware(): void {
    if (this.#stalledUntil > this.clock.now) this.spendFailing(this.#stalledUntil - this.clock.now);
  }

  endStretch(): void {
    this.longestStretch = Math.max(this.longestStretch, this.clock.now - this.#stretchStart);
    this.#stretchStart = this.clock.now;
  }

  takeTyped(): Task | undefined {
    return this.#typed.shift();
  }

  settle(id: number, outcome: Outcome): void {
    const settle = this.#outcomes.get(id);
    this.#outcomes.delete(id);
    settle?.(outcome);
  }

  restart(cause: StartCause): void {
    this.#shutDown();
    if (cause !== "reset" && cause !== "load") {
      this.watchdog.disable();
      // Only an STM32 has a clock that runs on through a reset.
      if (cause === "power" || this.profile.family !== "stm32") this.seconds = 0;
    }
    this.#starting = cause;
    this.ready = true;
  }

  noteRestart(cause: StartCause): void {
    this.#abandonEvaluations();
    this.emit("start", cause);
  }

  #shutDown(): void {
    this.#engine?.stop();
    this.#engine = this.#starting = undefined;
    this.interrupts.clear();
    this.ports.reset();
    this.#stalledUntil = 0;
    if (!this.#powered) this.#typed = [];
    this.#abandonEvaluations();
  }

  /** What was typed and has not begun to run is still in the console's buffer, and so stays. */
  #abandonEvaluations(): void {
    for (const id of [...this.#outcomes.keys()]) {
      if (this.#typed.some((task) => task.id === id)) continue;
      this.settle(id, { error: { message: "The board restarted before this was settled." } });
    }
  }

  #start(cause: StartCause): void {
    this.#starting = undefined;
    this.#engine = this.#createEngine(cause);
    this.emit("start", cause);
  }
}
