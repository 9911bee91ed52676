/**
 * The engine for an interpreter on this computer, Node or a Linux build of Espruino. A harness in it
 * hands timers, watches and hardware over to here.
 */
import { type Engine, type EngineHost, PROGRAM_FILE, type StartCause } from "./engine.js";
import { EspruinoInterpreter } from "./espruino/interpreter.js";
import { Gpio } from "./gpio.js";
import type { Task } from "./harness/types.js";
import type { Host, Interpreter } from "./interpreter.js";
import type { Natives } from "./machine.js";
import { NodeInterpreter } from "./node/interpreter.js";
import type { Storage } from "./storage.js";
import { Timers } from "./timers.js";
import { decodeUtf8, decodeValue, fieldsOf, Halt, Thrown, toBytes } from "./values.js";
import { Watches } from "./watches.js";

/**
 * JavaScript itself takes no virtual time, so that both interpreters give the same times. Each
 * callback and each call to the hardware takes this long instead: less than on any real board,
 * so that code cannot rely on being slow.
 */
const CALL_MS = 0.05;
/** Calls by which the harness reports, which a real board would not make. */
const FREE_CALLS = new Set(
  "hello ready idle next event result rejection uncaught print compactions".split(" "),
);

export class HostedEngine implements Engine {
  readonly timers: Timers;
  readonly watches: Watches;
  readonly #gpio: Gpio;
  readonly #natives: Natives;
  readonly #interpreter: Interpreter;
  /** What comes before anything that was typed. */
  readonly #tasks: Task[] = [];
  /** What `reset` or `load` has asked for once this turn is over. */
  #afterTurn: StartCause | undefined;
  #turnStart = 0;

  constructor(
    private readonly board: EngineHost,
    private readonly storage: Storage,
    cause: StartCause,
    /** The path of a Linux build to run on, in place of Node. */
    espruino?: string,
  ) {
    const { profile, pins } = board;
    this.timers = new Timers(board.clock, () => board.wake());
    this.watches = new Watches(board);
    this.#gpio = new Gpio(board);
    this.#natives = {
      ...this.#gpio.natives,
      ...board.ports.natives,
      ...storage.natives,
      ...this.#loopNatives(),
      ...this.#systemNatives(),
      ...this.#reportNatives(),
    };
    for (const button of profile.builtInButtons) {
      Object.assign(pins.get(button), { manual: true }).setMode("input_pulldown");
    }
    const host: Host = {
      description: {
        pins: pins.all.map(({ name }) => name),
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
      storage,
      fonts: profile.fonts,
      call: (name, args) => this.#call(name, args),
    };
    storage.tidyHeap();
    this.#interpreter = espruino
      ? new EspruinoInterpreter(host, espruino)
      : new NodeInterpreter(host);
    if (cause !== "reset" && storage.files.has(PROGRAM_FILE))
      this.#tasks.push({ file: PROGRAM_FILE });
  }

  turn(): void {
    this.#turnStart = this.board.clock.now;
    this.watches.beginTurn();
    this.#interpreter.turn();
    this.timers.endTurn();
    if (this.#tasks.length) this.board.wake();
    if (this.#afterTurn) this.board.restart(this.#afterTurn);
  }

  endLink(): void {
    this.#tasks.push({ code: "$sim.scroll()" });
    this.board.wake();
  }

  stop(): void {
    this.#interpreter.stop();
    this.timers.clear();
    this.watches.clear();
    this.#gpio.reset();
  }

  #call(name: string, args: unknown[]): unknown {
    if (!FREE_CALLS.has(name)) {
      this.board.awaitHardware();
      this.board.spend(CALL_MS);
    }
    return this.#natives[name]?.(...args);
  }

  /** Espruino serves the console and the watches first, and then the timers that are due. */
  #nextTask(first: boolean): Task | undefined {
    this.timers.finish();
    const typed = first ? (this.#tasks.shift() ?? this.board.takeTyped()) : undefined;
    const task = typed ?? this.watches.take() ?? this.timers.take(this.#turnStart);
    if (!task) return undefined;
    this.board.endStretch();
    this.board.spend(CALL_MS);
    return task;
  }

  #loopNatives(): Natives {
    const { clockRate, pins } = this.board;
    return {
      idle: () => this.#nextTask(true),
      next: () => this.#nextTask(false),
      setTimer: (ms, repeats) => this.timers.add(Number(ms) / clockRate, Boolean(repeats)),
      clearTimer: (all, id) => {
        if (all) return this.timers.clear();
        if (id === undefined)
          throw new Thrown("clearTimeout(undefined) not allowed. Use clearTimeout() instead");
        this.timers.remove(Number(id));
      },
      changeInterval: (id, ms) => {
        if (!this.timers.changeInterval(Number(id), Number(ms) / clockRate))
          throw new Thrown("Unknown Interval");
      },
      setWatch: (pin, options) => this.watches.add(pins.get(pin), options),
      clearWatch: (all, id) => {
        if (all) return this.watches.clear();
        if (id === undefined)
          throw new Thrown("clearWatch(undefined) not allowed. Use clearWatch() instead");
        if (!this.watches.remove(Number(id))) throw new Thrown(`Unknown Watch ${id}`);
      },
    };
  }

  #systemNatives(): Natives {
    const { board } = this;
    return {
      getTime: () => board.seconds,
      setTime: (seconds) => void (board.seconds = Number(seconds)),
      reset: () => void (this.#afterTurn = "reset"),
      load: () => void (this.#afterTurn = "load"),
      reboot: () => {
        board.restart("reboot");
        throw new Halt();
      },
      enableWatchdog: (seconds, automatic) =>
        board.watchdog.enable(Number(seconds), Boolean(automatic ?? true)),
      kickWatchdog: () => board.watchdog.kick(),
      defrag: () => this.storage.tidyHeap(),
      compactions: () => this.storage.compactions,
      memory: () => {
        const { variables: total, variableBytes } = board.profile;
        const { used, blockBytes } = this.#interpreter.variables ?? {
          used: 0,
          blockBytes: variableBytes,
        };
        return { free: total - used, usage: used, total, blocksize: blockBytes };
      },
      flip: (buffer, modified, all) =>
        board.spend(board.screen?.flip(toBytes(buffer), all ? "all" : fieldsOf(modified)) ?? 0),
    };
  }

  #reportNatives(): Natives {
    const { board } = this;
    const unpack = (report: unknown): unknown => decodeValue(fieldsOf(report).value);
    return {
      event: (name, report) => void board.emit("event", String(name), unpack(report)),
      result: (id, report) => board.settle(Number(id), { value: unpack(report) }),
      rejection: (id, report) => board.settle(Number(id), { error: unpack(report) }),
      print: (text) => void board.emit("print", String(text)),
      uncaught: (message, stack) =>
        void board.emit("uncaught", decodeUtf8(String(message)), String(stack ?? "")),
      echo: (on) => void board.emit("echo", Boolean(on)),
    };
  }
}
