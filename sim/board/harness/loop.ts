/* eslint-disable prefer-rest-params */
import type {
  BoardDescription,
  Callback,
  Fields,
  Globals,
  Harness,
  Platform,
  Task,
} from "./types.js";

type Scheduled = { cb: Callback | string; time?: number; intr?: number; args?: unknown[] };

/** Timers, watches and the event loop, and the reports of what they lead to. */
export function installLoop(global: Globals, platform: Platform, board: BoardDescription): void {
  const call = platform.call;
  let timers: Record<number, Scheduled> = {};
  let watches: Record<number, Scheduled> = {};
  let current: Task = {};
  let inTurn = false;
  // The interpreter's own variables, among them the Graphics that its console draws on.
  const hidden = (global["\xff"] || (global["\xff"] = {})) as Fields;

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

  function report(kind: string, subject: unknown, value: unknown): void {
    call(kind, subject, { value: plain(value, 0) });
  }

  function show(value: unknown): string {
    if (typeof value === "function") return "function () { ... }";
    if (typeof value !== "object" || value instanceof Error) return "" + value;
    return JSON.stringify(plain(value, 0));
  }

  function print(): void {
    call("print", ([] as unknown[]).slice.call(arguments, 0).map(show).join(" "));
    harness.scroll();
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

  global.setTimeout = function (cb: Callback, ms: number) {
    return schedule(cb, ms, false, ([] as unknown[]).slice.call(arguments, 2));
  };
  global.setInterval = function (cb: Callback, ms: number) {
    return schedule(cb, ms, true, ([] as unknown[]).slice.call(arguments, 2));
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

  global.print = global.console.log = global.console.warn = global.console.error = print;

  function reportUncaught(error: unknown): void {
    call("uncaught", show(error), error instanceof Error ? error.stack : "");
  }
  global.process.on("uncaughtException", reportUncaught);

  function run(task: Task): boolean {
    current = task;
    const table = task.timer ? timers : watches;
    const id = task.timer || task.watch;
    if (!id) {
      harness.code = task.file ? platform.files.read(task.file) : task.code;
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
      if (!current.id) return void global.process.emit("uncaughtException", error);
      reportUncaught(error);
      report("result", current.id, undefined);
    },
    scroll: function () {
      const screen = hidden.gfx as { scroll: Callback; flip: Callback } | undefined;
      if (!screen) return;
      screen.scroll(0, -6);
      screen.flip();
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
    const screen = (global.g = hidden.gfx = global.Graphics.createArrayBuffer(128, 64, 1)) as {
      getModified: Callback;
      buffer: ArrayBuffer;
      flip: Callback;
    };
    screen.flip = function (all) {
      call("flip", screen.buffer, screen.getModified(true), all);
    };
  }
}
