/** A board with Espruino on it: pins, ports, timers and Storage in virtual time, and its event loop. */
import { EventEmitter } from "node:events";
import type { Board } from "../../boards/index.js";
import type { Clock } from "../clock.js";
import { BuiltInScreen } from "../peripherals/built-in-screen.js";
import { EspruinoInterpreter, type EspruinoOptions } from "./espruino/interpreter.js";
import { Gpio } from "./gpio.js";
import type { Task } from "./harness/types.js";
import type { Host, Interpreter } from "./interpreter.js";
import type { Machine, Natives } from "./machine.js";
import { NodeInterpreter } from "./node/interpreter.js";
import { Pins } from "./pins.js";
import { Ports } from "./ports.js";
import { Storage } from "./storage.js";
import { Timers } from "./timers.js";
import {
  decodeUtf8,
  decodeValue,
  escapeHighBytes,
  fieldsOf,
  Halt,
  Thrown,
  toBytes,
} from "./values.js";
import { Watchdog } from "./watchdog.js";
import { Watches } from "./watches.js";

export const PROGRAM_FILE = ".bootcde";
/**
 * JavaScript itself takes no virtual time, so that both interpreters give the same times. Each
 * callback and each call to the hardware takes this long instead: less than on any real board,
 * so that code cannot rely on being slow.
 */
const CALL_MS = 0.05;
/** Calls by which the harness reports, which a real board would not make. */
const FREE_CALLS = new Set(
  "hello ready idle next pause event result rejection uncaught print".split(" "),
);

export type StartCause = "power" | "watchdog" | "reboot" | "reset" | "load";

/** How code that was evaluated ended. A board that goes down meanwhile gives an error. */
export type Outcome = { value: unknown } | { error: unknown };

export interface BoardEvents {
  start: [cause: StartCause];
  /** From the global `radio`, or an object given to `$sim.listen`. */
  event: [name: string, value: unknown];
  print: [text: string];
  uncaught: [message: string, stack: string];
  complaint: [message: string];
  echo: [on: boolean];
}

export interface BoardOptions {
  /** A real interpreter to run on, in place of Node. */
  espruino?: EspruinoOptions;
  /** How fast the board's clock runs: 1.1 is 10% fast. */
  clockRate?: number;
}

export class VirtualBoard extends EventEmitter<BoardEvents> implements Machine {
  readonly pins: Pins;
  readonly ports = new Ports(this);
  readonly storage: Storage;
  readonly screen: BuiltInScreen | undefined;
  readonly timers: Timers;
  readonly watches: Watches;
  /** The longest that the code has run without yielding, failing transfers aside, in ms. */
  longestStretch = 0;
  /** Whether `turn` has anything to do. */
  ready = false;

  readonly #gpio = new Gpio(this);
  readonly #watchdog: Watchdog;
  readonly #natives: Natives;
  readonly #rate: number;
  #interpreter: Interpreter | undefined;
  /** Why the interpreter starts afresh at the next turn. */
  #starting: StartCause | undefined;
  /** What `reset` or `load` has asked for once this turn is over. */
  #afterTurn: StartCause | undefined;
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
    private readonly options: BoardOptions = {},
  ) {
    super();
    const wake = (): void => void (this.ready = this.#powered);
    const reserved = Object.keys(profile.reservedPins);
    this.#rate = options.clockRate ?? 1;
    this.pins = new Pins([...profile.usablePins, ...reserved, ...profile.builtInButtons]);
    this.storage = new Storage(profile, (ms) => this.spend(ms));
    this.screen = profile.builtInDisplay ? new BuiltInScreen() : undefined;
    this.timers = new Timers(clock, wake);
    this.watches = new Watches(this, () => this.#seconds, wake);
    this.#watchdog = new Watchdog(
      this,
      () => this.#turnStart ?? clock.now,
      () => this.#restart("watchdog"),
    );
    this.#natives = {
      ...this.#gpio.natives,
      ...this.ports.natives,
      ...this.storage.natives,
      ...this.#loopNatives(),
      ...this.#systemNatives(),
      ...this.#reportNatives(),
    };
  }

  get powered(): boolean {
    return this.#powered;
  }

  powerOn(): void {
    this.#powered = true;
    this.#restart("power");
  }

  powerOff(): void {
    this.#powered = this.ready = false;
    this.#watchdog.disable();
    this.#shutDown();
    this.screen?.powerOff();
  }

  /** Makes the next call to the hardware hang until `time`, as a stuck bus can. */
  stallUntil(time: number): void {
    this.#stalledUntil = time;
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
      this.watches.beginTurn();
      this.#interpreter?.turn();
      this.#endStretch();
      this.timers.endTurn();
      if (this.#afterTurn) this.#restart(this.#afterTurn);
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
    } finally {
      this.#turnStart = undefined;
    }
    this.ready ||= this.#typed.length > 0;
  }

  spend(ms: number): void {
    const interpreter = this.#interpreter;
    const end = this.clock.now + ms;
    while (interpreter && interpreter === this.#interpreter && this.clock.nextTime() <= end)
      this.clock.step();
    if (!interpreter || interpreter !== this.#interpreter) throw new Halt();
    this.clock.advanceTo(end);
  }

  spendFailing(ms: number): void {
    this.spend(ms);
    this.#stretchStart += ms;
  }

  complain(message: string): void {
    this.emit("complaint", message);
  }

  get #seconds(): number {
    return this.#secondsAtZero + (this.clock.now * this.#rate) / 1000;
  }

  #setSeconds(seconds: number): void {
    this.#secondsAtZero += seconds - this.#seconds;
  }

  #shutDown(): void {
    this.#interpreter?.stop();
    this.#interpreter = this.#starting = this.#afterTurn = undefined;
    this.timers.clear();
    this.watches.clear();
    this.ports.reset();
    this.#gpio.reset();
    this.#stalledUntil = 0;
    // What was typed and has not begun to run is still in the console's buffer.
    this.#typed = this.#powered ? this.#typed.filter(({ id }) => id) : [];
    for (const id of [...this.#outcomes.keys()]) {
      if (this.#typed.some((task) => task.id === id)) continue;
      this.#settle(id, { error: { message: "The board restarted before this was settled." } });
    }
  }

  #restart(cause: StartCause): void {
    this.#shutDown();
    if (cause !== "reset" && cause !== "load") {
      this.#watchdog.disable();
      // Only an STM32 has a clock that runs on through a reset.
      if (cause === "power" || this.profile.family !== "stm32") this.#setSeconds(0);
    }
    this.#starting = cause;
    this.ready = true;
  }

  #start(cause: StartCause): void {
    const { profile } = this;
    this.#starting = undefined;
    for (const button of profile.builtInButtons) {
      Object.assign(this.pins.get(button), { manual: true }).setMode("input_pulldown");
    }
    const host: Host = {
      description: {
        pins: this.pins.all.map(({ name }) => name),
        i2cPorts: Object.keys(profile.i2cPorts),
        spiPorts: Object.keys(profile.spiPorts),
        env: {
          VERSION: "2v29",
          BOARD: profile.ids[0],
          SERIAL: "simulated",
          MODULES: profile.modules.join(),
        },
        hasDisplay: profile.builtInDisplay,
      },
      storage: this.storage,
      fonts: profile.fonts,
      call: (name, args) => this.#call(name, args),
    };
    const { espruino } = this.options;
    this.#interpreter = espruino
      ? new EspruinoInterpreter(host, espruino)
      : new NodeInterpreter(host);
    if (cause !== "reset" && this.storage.files.has(PROGRAM_FILE))
      this.#typed.unshift({ file: PROGRAM_FILE });
    this.emit("start", cause);
  }

  #call(name: string, args: unknown[]): unknown {
    if (!FREE_CALLS.has(name)) {
      if (this.#stalledUntil > this.clock.now)
        this.spendFailing(this.#stalledUntil - this.clock.now);
      this.spend(CALL_MS);
    }
    return this.#natives[name]?.(...args);
  }

  #endStretch(): void {
    this.longestStretch = Math.max(this.longestStretch, this.clock.now - this.#stretchStart);
    this.#stretchStart = this.clock.now;
  }

  #settle(id: number, outcome: Outcome): void {
    const settle = this.#outcomes.get(id);
    this.#outcomes.delete(id);
    settle?.(outcome);
  }

  /** Espruino serves the console and the watches first, and then the timers that are due. */
  #nextTask(first: boolean): Task | undefined {
    this.timers.finish();
    const typed = first ? this.#typed.shift() : undefined;
    const task = typed ?? this.watches.take() ?? this.timers.take(this.#turnStart ?? 0);
    if (!task) return undefined;
    this.#endStretch();
    this.spend(CALL_MS);
    return task;
  }

  #loopNatives(): Natives {
    return {
      idle: () => this.#nextTask(true),
      next: () => this.#nextTask(false),
      setTimer: (ms, repeats) => this.timers.add(Number(ms) / this.#rate, Boolean(repeats)),
      clearTimer: (all, id) => {
        if (all) return this.timers.clear();
        if (id === undefined)
          throw new Thrown("clearTimeout(undefined) not allowed. Use clearTimeout() instead");
        this.timers.remove(Number(id));
      },
      changeInterval: (id, ms) => {
        if (!this.timers.changeInterval(Number(id), Number(ms) / this.#rate))
          throw new Thrown("Unknown Interval");
      },
      setWatch: (pin, options) => this.watches.add(this.pins.get(pin), options),
      clearWatch: (all, id) => {
        if (all) return this.watches.clear();
        if (id === undefined)
          throw new Thrown("clearWatch(undefined) not allowed. Use clearWatch() instead");
        if (!this.watches.remove(Number(id))) throw new Thrown(`Unknown Watch ${id}`);
      },
    };
  }

  #systemNatives(): Natives {
    return {
      getTime: () => this.#seconds,
      setTime: (seconds) => this.#setSeconds(Number(seconds)),
      reset: () => void (this.#afterTurn = "reset"),
      load: () => void (this.#afterTurn = "load"),
      reboot: () => {
        this.#restart("reboot");
        throw new Halt();
      },
      enableWatchdog: (seconds, automatic) =>
        this.#watchdog.enable(Number(seconds), Boolean(automatic ?? true)),
      kickWatchdog: () => this.#watchdog.kick(),
      memory: () => {
        const { variables: total, variableBytes } = this.profile;
        const { used, blockBytes } = this.#interpreter?.variables ?? {
          used: 0,
          blockBytes: variableBytes,
        };
        return { free: total - used, usage: used, total, blocksize: blockBytes };
      },
      flip: (buffer, modified, all) =>
        this.spend(this.screen?.flip(toBytes(buffer), all ? "all" : fieldsOf(modified)) ?? 0),
    };
  }

  #reportNatives(): Natives {
    const unpack = (report: unknown): unknown => decodeValue(fieldsOf(report).value);
    return {
      event: (name, report) => void this.emit("event", String(name), unpack(report)),
      result: (id, report) => this.#settle(Number(id), { value: unpack(report) }),
      rejection: (id, report) => this.#settle(Number(id), { error: unpack(report) }),
      print: (text) => void this.emit("print", String(text)),
      uncaught: (message, stack) =>
        void this.emit("uncaught", decodeUtf8(String(message)), String(stack ?? "")),
      echo: (on) => void this.emit("echo", Boolean(on)),
    };
  }
}
