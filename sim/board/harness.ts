/**
 * The globals of a board, as thin wrappers around calls to the host.
 *
 * The source of `installHarness` is evaluated inside the interpreter, Node's or Espruino's. So it
 * may use nothing from outside its own body, and only syntax that Espruino has: no spread, no
 * destructuring, no `?.`, and no function before its declaration.
 */
/* eslint-disable prefer-rest-params, prefer-spread */

/** One thing for the event loop to do. */
export interface Task {
  timer?: number;
  watch?: number;
  /** The watch does not repeat. */
  last?: boolean;
  event?: { state: boolean; time: number; lastTime?: number; pin: unknown };
  /** A Storage file to run as the board's program. */
  file?: string;
  /** Code to run at the top level. Its outcome is reported under `id`. */
  code?: string;
  id?: number;
  /** Whether the outcome of a promise is what it settles to. */
  waits?: boolean;
}

export interface BoardDescription {
  pins: string[];
  i2cPorts: string[];
  spiPorts: string[];
  env: Record<string, string>;
  hasDisplay: boolean;
}

/** What each interpreter lends the harness. */
export interface Platform {
  /** Calls the host. It takes four arguments at most. */
  call<Result = unknown>(name: string, a?: unknown, b?: unknown, c?: unknown, d?: unknown): Result;
  /** Loads a module from Storage. */
  require(name: string): unknown;
  /** The interpreter's view of the files. The host has accepted each change before it is made here. */
  files: {
    read(name: string, offset?: number, length?: number): string | undefined;
    write(name: string, data: string, offset?: number, size?: number): void;
    erase(name: string): void;
  };
}

/** The global `$sim`, through which the interpreter runs the event loop. */
export interface Harness {
  /** Runs callbacks. Returns true when `code` needs evaluating, and false when the turn is over. */
  next(): boolean;
  code?: string;
  done(value: unknown): void;
  fail(error: unknown): void;
  /** Reports every event that an object emits. */
  listen(emitter: Emitter): void;
}

type Callback = (...args: unknown[]) => unknown;
type Fields = Record<string, unknown>;
type Emitter = { emit: Callback; on: Callback };
type Port = { port: unknown };
type Scheduled = { cb: Callback | string; time?: number; intr?: number; args?: unknown[] };

interface Globals extends Fields {
  E: Fields & { toString(data: unknown): string; toArrayBuffer(text: string): ArrayBuffer };
  Graphics: { createArrayBuffer: Callback };
  Date: unknown;
  process: Emitter & Fields;
  console: Fields;
  radio?: Emitter;
}

export function installHarness(global: Globals, platform: Platform, board: BoardDescription): void {
  const call = platform.call;
  const files = platform.files;
  let timers: Record<number, Scheduled> = {};
  let watches: Record<number, Scheduled> = {};
  let current: Task = {};
  let inTurn = false;

  // Espruino makes a built-in afresh for each `global.name`, until it is assigned.
  Object.assign(global, { E: global.E, console: global.console, process: global.process });

  function restOf(args: IArguments, from: number): unknown[] {
    return ([] as unknown[]).slice.call(args, from);
  }

  function define(name: string, methods: Fields): new () => Fields {
    const constructor = function (this: Port) {
      this.port = {};
    };
    Object.assign(constructor.prototype, methods);
    return (global[name] = constructor as unknown as new () => Fields);
  }

  // A value as JSON data. Depth is limited because objects may refer to each other.
  function plain(value: unknown, depth: number): unknown {
    if (typeof value === "function") return undefined;
    if (typeof value === "number") return isFinite(value) ? value : null;
    if (typeof value !== "object" || value === null) return value;
    if (depth > 6) return "...";
    const fields = value as Fields;
    if (value instanceof Error) return { code: fields.code, message: value.message };
    if (value instanceof Promise) return "Promise";
    if (value instanceof Date) return value.toISOString();
    if (Array.isArray(value) || fields.byteOffset !== undefined) {
      const items = [];
      for (let index = 0; index < (value as unknown[]).length; index++)
        items.push(plain(fields[index], depth + 1));
      return items;
    }
    const copy: Fields = {};
    Object.keys(value).forEach(function (key) {
      const item = key[0] === "#" ? undefined : plain(fields[key], depth + 1);
      if (item !== undefined) copy[key] = item;
    });
    return copy;
  }

  // What lies between "pause" and the next call is left out of the measurements.
  function report(kind: string, subject: unknown, value: unknown): void {
    call("pause");
    call(kind, subject, { value: plain(value, 0) });
  }

  function show(value: unknown): string {
    if (typeof value === "function") return "function () { ... }";
    if (typeof value !== "object" || value instanceof Error) return "" + value;
    return JSON.stringify(plain(value, 0));
  }

  function print(): void {
    call("pause");
    call("print", restOf(arguments, 0).map(show).join(" "));
  }

  function schedule(cb: Callback, ms: number, repeats: boolean, args: unknown[]): number {
    if (typeof cb !== "function" && typeof cb !== "string")
      throw new Error("Function or String not supplied!");
    const id = call<number>("setTimer", +ms, repeats);
    // The same members as Espruino's own timers, so that they take as many variables.
    const timer: Scheduled = (timers[id] = { time: 0.5, cb: cb });
    if (repeats) timer.intr = 0.5;
    if (args.length) timer.args = args;
    return id;
  }

  "pinMode getPinMode digitalWrite digitalRead digitalPulse analogRead analogWrite shiftOut getTime setTime reset load"
    .split(" ")
    .forEach(function (name) {
      global[name] = function (a: unknown, b: unknown, c: unknown) {
        return call(name, a, b, c);
      };
    });

  global.setTimeout = function (cb: Callback, ms: number) {
    return schedule(cb, ms, false, restOf(arguments, 2));
  };
  global.setInterval = function (cb: Callback, ms: number) {
    return schedule(cb, ms, true, restOf(arguments, 2));
  };
  // These name no parameters, because Espruino counts a missing one in `arguments.length`.
  global.clearTimeout = global.clearInterval = function () {
    call("clearTimer", arguments.length === 0, arguments[0]);
    if (arguments.length) delete timers[arguments[0]];
    else timers = {};
  };
  global.clearWatch = function () {
    call("clearWatch", arguments.length === 0, arguments[0]);
    if (arguments.length) delete watches[arguments[0]];
    else watches = {};
  };
  global.changeInterval = function (id: number, ms: number) {
    call("changeInterval", id, ms);
    timers[id].intr = 0.5;
  };
  global.setWatch = function (cb: Callback, pin: unknown, options: unknown) {
    const id = call<number | undefined>("setWatch", pin, options);
    if (id)
      watches[id] = Object.assign(
        { pin: pin, state: false, cb: cb },
        { recur: true, hispeed: true },
      );
    return id;
  };

  const Pin = define("Pin", {
    toString: function (this: Fields) {
      return this.pin;
    },
    read: function () {
      return call("digitalRead", this) === 1;
    },
    write: function (value: unknown) {
      call("digitalWrite", this, value ? 1 : 0);
    },
    set: function () {
      call("digitalWrite", this, 1);
    },
    reset: function () {
      call("digitalWrite", this, 0);
    },
    mode: function (mode: string) {
      call("pinMode", this, mode);
    },
    getMode: function () {
      return call("getPinMode", this);
    },
  });
  board.pins.forEach(function (name) {
    const pin = (global[name] = new Pin());
    delete pin.port;
    pin.pin = name;
  });

  function setup(native: string): Callback {
    return function (this: Port, options: unknown) {
      call(native, this.port, options);
      if (typeof this.port !== "string") this.port = options;
    };
  }
  const I2C = define("I2C", {
    setup: setup("i2cSetup"),
    writeTo: function (this: Port, address: unknown) {
      call("i2cWrite", this.port, address, restOf(arguments, 1));
    },
    readFrom: function (this: Port, address: unknown, count: number) {
      return call("i2cRead", this.port, address, count);
    },
  });
  const SPI = define("SPI", {
    setup: setup("spiSetup"),
    send: function (this: Port, data: unknown, select: unknown) {
      return call("spiSend", this.port, data, select);
    },
    write: function (this: Port) {
      call("spiWrite", this.port, restOf(arguments, 0));
    },
  });
  const ports: Fields = {};
  board.i2cPorts.concat(board.spiPorts).forEach(function (name) {
    const port = name[0] === "I" ? new I2C() : new SPI();
    port.port = name;
    ports[name] = port;
  });
  // Plain assignment would leave the interpreter's own port in front.
  Object.assign(global, ports);

  const NativeDate = global.Date as DateConstructor;
  const BoardDate = function (
    year: number,
    month?: number,
    day?: number,
    h?: number,
    m?: number,
    s?: number,
    ms?: number,
  ): Date {
    const time = year === undefined ? BoardDate.now() : year;
    // Espruino finds the methods of a new date through this global.
    global.Date = NativeDate;
    const date =
      month === undefined
        ? new NativeDate(time)
        : new NativeDate(year, month, day || 1, h || 0, m || 0, s || 0, ms || 0);
    global.Date = BoardDate;
    return date;
  };
  BoardDate.now = function () {
    return call<number>("getTime") * 1000;
  };
  BoardDate.parse = NativeDate.parse;
  BoardDate.prototype = NativeDate.prototype;
  global.Date = BoardDate;

  const storage = {
    read: files.read,
    readArrayBuffer: function (name: string) {
      const text = files.read(name);
      return text === undefined ? text : global.E.toArrayBuffer(text);
    },
    readJSON: function (name: string, quietly?: boolean): unknown {
      const text = files.read(name);
      try {
        return text === undefined ? text : JSON.parse(text);
      } catch (error) {
        if (!quietly) throw error;
        return undefined;
      }
    },
    write: function (name: string, data: Fields | string, offset?: number, size?: number) {
      const isObject =
        typeof data === "object" && !Array.isArray(data) && data.byteLength === undefined;
      const text = isObject
        ? JSON.stringify(data)
        : typeof data === "string"
          ? data
          : global.E.toString(data);
      call("storageWrite", name, text, offset, size);
      files.write(name, text, offset, size);
      return true;
    },
    writeJSON: function (name: string, data: unknown) {
      return storage.write(name, JSON.stringify(data));
    },
    erase: function (name: string) {
      call("storageErase", name);
      files.erase(name);
    },
    eraseAll: function () {
      storage.list().forEach(function (name) {
        files.erase(name);
      });
      call("storageEraseAll");
    },
    compact: function () {
      call("storageCompact");
    },
    list: function (pattern?: RegExp | string) {
      return call<string[]>("storageList").filter(function (name) {
        return !pattern || name.match(pattern);
      });
    },
    getStats: function () {
      return call<{ freeBytes: number }>("storageStats");
    },
    getFree: function () {
      return storage.getStats().freeBytes;
    },
  };
  global.require = function (name: string) {
    return name === "Storage" ? storage : platform.require(name);
  };

  global.print = global.console.log = global.console.warn = global.console.error = print;
  global.echo = function (on: unknown) {
    call("echo", on);
  };
  "enableWatchdog kickWatchdog reboot".split(" ").forEach(function (name) {
    global.E[name] = function (a: unknown, b: unknown) {
      call(name, a, b);
    };
  });
  global.process.env = board.env;
  global.process.memory = function () {
    return call("memory");
  };
  global.process.on("uncaughtException", function (error: unknown) {
    call("pause");
    call("uncaught", show(error), error instanceof Error ? error.stack : "");
  });

  function run(task: Task): boolean {
    current = task;
    const table = task.timer ? timers : watches;
    const id = task.timer || task.watch;
    if (!id) {
      harness.code = task.file ? files.read(task.file) : task.code;
      return true;
    }
    const entry = table[id];
    if (task.timer ? !entry.intr : task.last) delete table[id];
    if (typeof entry.cb === "string") {
      harness.code = entry.cb;
      return true;
    }
    if (task.event) task.event.pin = global[task.event.pin as string];
    entry.cb.apply(undefined, task.event ? [task.event] : entry.args || []);
    return false;
  }

  const harness: Harness = {
    next: function () {
      for (;;) {
        current = {};
        const task = call<Task | undefined>(inTurn ? "next" : "idle");
        inTurn = task !== undefined;
        if (!task) return false;
        try {
          if (run(task)) return true;
        } catch (error) {
          global.process.emit("uncaughtException", error);
        }
      }
    },
    done: function (value) {
      const id = current.id;
      harness.code = undefined;
      if (current.file && global.radio) harness.listen(global.radio);
      if (!id) return;
      if (!current.waits || !(value instanceof Promise)) return report("result", id, value);
      value.then(report.bind(undefined, "result", id), report.bind(undefined, "rejection", id));
    },
    fail: function (error) {
      harness.code = undefined;
      if (current.waits) return report("rejection", current.id, error);
      global.process.emit("uncaughtException", error);
      if (current.id) report("result", current.id, undefined);
    },
    listen: function (emitter) {
      const emit = emitter.emit;
      emitter.emit = function (name, value) {
        report("event", name, value);
        emit.call(emitter, name, value);
      };
    },
  };
  global.$sim = harness;

  // From here on, variables count as the board's own.
  call("ready");
  if (board.hasDisplay) {
    const screen = (global.g = global.Graphics.createArrayBuffer(128, 64, 1)) as {
      getModified: Callback;
      buffer: ArrayBuffer;
      flip: Callback;
    };
    screen.flip = function (all) {
      call("pause");
      call("flip", screen.buffer, screen.getModified(true), all);
    };
  }
}
