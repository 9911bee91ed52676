import type { BoardDescription, Fields, Globals, Platform } from "./types.js";

/** The time, Storage, modules, `E` and `process`. */
export function installSystem(global: Globals, platform: Platform, board: BoardDescription): void {
  const call = platform.call;
  const files = platform.files;

  // Espruino makes a built-in afresh for each `global.name`, until it is assigned.
  Object.assign(global, { E: global.E, console: global.console, process: global.process });

  "getTime setTime reset load echo".split(" ").forEach(function (name) {
    global[name] = function (value: unknown) {
      if (name === "reset" || name === "load") (global.E.emit as (event: string) => void)("kill");
      return call(name, value);
    };
  });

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

  // A compaction says so on the console.
  let compactions = call("compactions");
  function noteCompaction(): void {
    const before = compactions;
    compactions = call("compactions");
    if (compactions !== before) global.$sim.scroll();
  }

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
      noteCompaction();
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
      noteCompaction();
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

  "enableWatchdog kickWatchdog reboot defrag".split(" ").forEach(function (name) {
    global.E[name] = function (a: unknown, b: unknown) {
      call(name, a, b);
    };
  });
  global.process.env = board.env;
  global.process.memory = function () {
    return call("memory");
  };
}
