/** Turns the standard library of a fresh Node context into Espruino's. */
import { crc32 } from "node:zlib";
import { INSTANCE_MEMBERS, STANDARD_GLOBALS, STATIC_MEMBERS } from "../../../boards/built-ins.js";
import { toBytes, toByteString } from "../values.js";
import { createPromiseClass } from "./promise.js";

export type Realm = typeof globalThis & Record<string, unknown>;
type Listener = (...args: unknown[]) => void;
type Emitter = Record<string, Listener[] | undefined>;

/** Node needs these, and the build refuses code that uses what Espruino lacks of them. */
const ALWAYS_KEPT = [
  "constructor",
  "prototype",
  "length",
  "name",
  "__proto__",
  ...INSTANCE_MEMBERS.Object,
];
const DATE_FIELDS = ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds"];

function keepOnly(object: object, names: readonly string[]): void {
  for (const name of Object.getOwnPropertyNames(object)) {
    if (!names.includes(name) && !ALWAYS_KEPT.includes(name)) Reflect.deleteProperty(object, name);
  }
}

/** Adds members that, like built-in ones, `for...in` does not show. */
function addHidden(object: object, members: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(members)) {
    Object.defineProperty(object, name, { value, writable: true, configurable: true });
  }
}

function removeMissing(realm: Realm): void {
  const classOf = (name: string): { prototype: object } =>
    name === "TypedArray"
      ? Object.getPrototypeOf(realm.Uint8Array)
      : (realm[name] as { prototype: object });
  for (const [name, members] of Object.entries(STATIC_MEMBERS)) keepOnly(classOf(name), members);
  for (const [name, members] of Object.entries(INSTANCE_MEMBERS)) {
    // String's methods read the flags of a regular expression through its prototype.
    if (name !== "RegExp") keepOnly(classOf(name).prototype, members);
  }
  keepOnly(realm, STANDARD_GLOBALS);
}

function addEvents(realm: Realm, defer: (job: () => void) => void): void {
  function on(this: Emitter, name: string, listener: Listener): void {
    if (typeof listener !== "function")
      throw new realm.TypeError("Second argument must be a function or a String");
    this[`#on${name}`] = [...(this[`#on${name}`] ?? []), listener];
  }
  addHidden(realm.Object.prototype, {
    on,
    addListener: on,
    prependListener(this: Emitter, name: string, listener: Listener) {
      this[`#on${name}`] = [listener, ...(this[`#on${name}`] ?? [])];
    },
    emit(this: Emitter, name: string, ...args: unknown[]) {
      if (args.length > 4) throw new realm.TypeError("Too many arguments (>4)");
      const listeners = this[`#on${name}`];
      if (listeners) defer(() => [...listeners].forEach((listener) => listener.apply(this, args)));
    },
    removeListener(this: Emitter, name: string, listener: Listener) {
      const listeners = this[`#on${name}`] ?? [];
      if (listeners.includes(listener)) listeners.splice(listeners.indexOf(listener), 1);
    },
    removeAllListeners(this: Emitter, name?: string) {
      for (const key of Object.keys(this)) {
        if (name === undefined ? key.startsWith("#on") : key === `#on${name}`) delete this[key];
      }
    },
  });
}

/** Makes local time that of `E.setTimeZone`, whatever the computer's. Returns that function. */
function addTimeZone(realm: Realm): (hours: number) => void {
  let offsetMs = 0;
  const local = (date: Date): Date & Record<string, (...args: number[]) => number> =>
    new Date(date.getTime() + offsetMs) as ReturnType<typeof local>;
  for (const field of DATE_FIELDS) {
    addHidden(realm.Date.prototype, {
      [`get${field}`](this: Date) {
        return local(this)[`getUTC${field}`]();
      },
    });
    if (field === "Day") continue;
    addHidden(realm.Date.prototype, {
      [`set${field}`](this: Date, ...values: number[]) {
        return this.setTime(local(this)[`setUTC${field}`](...values) - offsetMs);
      },
    });
  }
  addHidden(realm.Date.prototype, { getTimezoneOffset: () => -offsetMs / 60_000 });
  realm.Date = new Proxy(realm.Date, {
    construct: (NativeDate, args: [number, number]) =>
      new NativeDate(args.length > 1 ? Date.UTC(...args) - offsetMs : args[0]),
  });
  return (hours) => void (offsetMs = hours * 3_600_000);
}

/** A search in a string also succeeds where the string ends with just the start of what is sought. */
function loosenSearch(realm: Realm): void {
  function indexOf(this: string, sought: unknown, from = 0): number {
    const [text, needle] = [String(this), String(sought)];
    if (needle.length > text.length) return -1;
    const tail = text.length - needle.length + 1;
    const whole = text.indexOf(needle, from);
    if (whole >= 0) return whole;
    for (let index = tail; index < text.length; index++) {
      if (needle.startsWith(text.slice(index))) return index;
    }
    return -1;
  }
  const { replace } = realm.String.prototype;
  addHidden(realm.String.prototype, {
    indexOf,
    includes(this: string, sought: unknown, from?: number) {
      return indexOf.call(this, sought, from) >= 0;
    },
    replace(this: string, sought: unknown, replacement: unknown) {
      if (typeof sought !== "string") return Reflect.apply(replace, this, [sought, replacement]);
      const [text, index] = [String(this), indexOf.call(this, sought)];
      return index < 0
        ? text
        : text.slice(0, index) + replacement + text.slice(index + sought.length);
    },
  });
}

function changeResults(realm: Realm): void {
  const clip = (value: number, low: number, high: number): number =>
    Math.min(Math.max(value, low), high);
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
  addHidden(realm.Math, {
    clip,
    random,
    randInt: (range: number) => Math.floor(random() * range),
    round: (value: number) => Math.sign(value) * Math.round(Math.abs(value)),
    wrap: (value: number, size: number) => ((value % size) + size) % size,
  });
  addHidden(realm.String, {
    fromCharCode: (...codes: number[]) => toByteString(Uint8Array.from(codes)),
  });
  addHidden(Object.getPrototypeOf(realm.Uint8Array).prototype, {
    slice(this: Uint8Array, start?: number, end?: number) {
      return Array.from.call(realm.Array, this.subarray(start, end), (value) => value);
    },
    toString: realm.Array.prototype.toString,
    toJSON(this: Uint8Array) {
      return [...this];
    },
  });
  Object.defineProperty(realm.ArrayBuffer.prototype, "length", {
    get(this: ArrayBuffer) {
      return this.byteLength;
    },
  });
}

/** Reads `from` as numbers of so many bits, the highest first. */
function mapInPlace(
  from: Uint8Array,
  to: number[],
  map?: number[] | ((value: number, index: number) => number),
  bits = 0,
): void {
  const fromBits = from.BYTES_PER_ELEMENT * 8;
  const stream = [...from]
    .map((value) => (value >>> 0).toString(2).padStart(32, "0").slice(-fromBits))
    .join("");
  const size = bits || fromBits;
  for (let index = 0; index < to.length && index * size < stream.length; index++) {
    const value = parseInt(stream.substr(index * size, size).padEnd(size, "0"), 2);
    to[index] = typeof map === "function" ? map(value, index) : map ? map[value] : value;
  }
}

export function installLibrary(realm: Realm, defer: (job: () => void) => void): void {
  removeMissing(realm);
  addEvents(realm, defer);
  changeResults(realm);
  loosenSearch(realm);
  const text = (...data: unknown[]): string => toByteString(toBytes(data));
  const toUint8Array = (...data: unknown[]): Uint8Array => new realm.Uint8Array(toBytes(data));
  const object = (members: object): object => Object.assign(new realm.Object(), members);
  Object.assign(realm, {
    global: realm,
    HIGH: 1,
    LOW: 0,
    InternalError: class InternalError extends realm.Error {
      override name = "InternalError";
    },
    Promise: createPromiseClass(defer, (message) => new realm.Error(message)),
    atob: (encoded: string) => Buffer.from(encoded, "base64").toString("latin1"),
    btoa: (data: unknown) => Buffer.from(toBytes(data)).toString("base64"),
    console: object({}),
    process: object({}),
    E: object({
      CRC32: (data: unknown) => crc32(toBytes(data)),
      clip: Reflect.get(realm.Math, "clip"),
      getErrorFlags: () => new realm.Array(),
      reverseByte: (byte: number) =>
        parseInt([...(byte & 0xff).toString(2).padStart(8, "0")].reverse().join(""), 2),
      mapInPlace,
      setFlags: () => {},
      setTimeZone: addTimeZone(realm),
      sum: (items: number[]) => [...items].reduce((sum, item) => sum + item, 0),
      toArrayBuffer: (data: string) => toUint8Array(data).buffer,
      toFlatString: text,
      toJS: JSON.stringify,
      toString: text,
      toUint8Array,
    }),
  });
}
