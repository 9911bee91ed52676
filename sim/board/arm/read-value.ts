/** A variable of the interpreter as JSON data, in the same form as the harness reports values. */
import { type Heap, Type } from "./heap.js";

/** Objects may refer to each other. */
const DEEPEST = 6;
/** The interpreter's own members, and listeners. */
const HIDDEN_KEY = /^([\xff#]|__proto__$)/;

const CLASSES = "Promise Date Error TypeError ReferenceError SyntaxError InternalError".split(" ");

/** Bits of the type of a typed array. */
const enum View {
  SizeMask = 0x0f,
  Signed = 0x10,
  Float = 0x20,
}

interface ViewHeader {
  offset: number;
  length: number;
  kind: number;
  /** The string that holds the bytes. */
  backing: number;
}

export function viewOf(heap: Heap, variable: number): ViewHeader {
  const data = heap.data(variable);
  let backing = variable;
  while (heap.type(backing) === Type.ArrayBuffer) backing = heap.target(backing);
  return { offset: data.readUInt16LE(), length: data.readUIntLE(2, 3), kind: data[5], backing };
}

function readElements(heap: Heap, variable: number): number[] {
  const { offset, length, kind, backing } = viewOf(heap, variable);
  const bytes = Buffer.concat(heap.pieces(backing));
  const size = kind & View.SizeMask;
  return Array.from({ length }, (_, index) => {
    const at = offset + index * size;
    if (kind & View.Float) return size === 4 ? bytes.readFloatLE(at) : bytes.readDoubleLE(at);
    return kind & View.Signed ? bytes.readIntLE(at, size) : bytes.readUIntLE(at, size);
  });
}

/** The first of these globals whose value this is. */
export function globalName(heap: Heap, variable: number, names: string[]): string | undefined {
  return variable ? names.find((name) => heap.child(heap.root, name) === variable) : undefined;
}

/** Such as "Promise", for the built-in classes that are not plain data. */
export function className(heap: Heap, variable: number): string | undefined {
  return globalName(heap, heap.child(variable, "__proto__", "constructor"), CLASSES);
}

/** Strings hold bytes, and a pin is its name in `pinNames`. */
export function readValue(heap: Heap, variable: number, pinNames: string[] = []): unknown {
  function readMember(member: number, depth: number): unknown {
    return member ? (heap.heldValue(member) ?? read(heap.target(member), depth + 1)) : undefined;
  }

  function readArray(array: number, depth: number): unknown[] {
    const items = new Array<unknown>(heap.data(array).readInt32LE()).fill(undefined);
    for (const member of heap.members(array)) {
      const key = heap.key(member);
      if (typeof key === "number") items[key] = readMember(member, depth);
    }
    return items;
  }

  function readObject(object: number, depth: number): unknown {
    const field = (key: string): unknown => readMember(heap.member(object, key), depth);
    const kind = className(heap, object);
    if (kind?.endsWith("Error")) return { code: field("code"), message: field("message") };
    if (kind === "Promise") return kind;
    if (kind === "Date") return new Date(Number(field("ms"))).toJSON();
    const entries = heap
      .members(object)
      .filter((member) => !HIDDEN_KEY.test(String(heap.key(member))))
      .map((member) => [heap.key(member), readMember(member, depth)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  function read(value: number, depth: number): unknown {
    const type = heap.type(value);
    if (type >= Type.NameOfInteger) return heap.text(value);
    switch (type) {
      case Type.Null:
        return null;
      case Type.Integer:
        return heap.data(value).readInt32LE();
      case Type.Boolean:
        return heap.data(value).readInt32LE() !== 0;
      case Type.Pin:
        return pinNames[heap.data(value).readInt32LE()];
      case Type.Float: {
        const number = heap.data(value).readDoubleLE();
        // JSON has no negative zero.
        return Number.isFinite(number) ? number + 0 : null;
      }
      case Type.ArrayBuffer:
        return readElements(heap, value);
      case Type.Array:
        return depth > DEEPEST ? "..." : readArray(value, depth);
      case Type.Root:
      case Type.Object:
        return depth > DEEPEST ? "..." : readObject(value, depth);
      default:
        return undefined;
    }
  }

  return read(variable, 0);
}
