/** How the values of code on the board are read on the host. Its strings hold bytes. */

/** An exception that the board's code sees, with Espruino's own class and message. */
export class Thrown extends Error {
  constructor(
    message: string,
    readonly className: "Error" | "InternalError" | "TypeError" = "Error",
  ) {
    super(message);
  }
}

/** Unwinds the running code when the board loses power or resets beneath it. */
export class Halt extends Error {}

/** The members of an options object; none if the value is anything else. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value ? (value as Record<string, unknown>) : {};
}

/** Numbers, strings, arrays of any kind and `{data, count}` as the bytes that Espruino sends. */
export function toBytes(data: unknown): Uint8Array {
  const bytes: number[] = [];
  const add = (item: unknown): void => {
    if (typeof item === "number" || typeof item === "boolean") {
      bytes.push(Number(item));
    } else if (typeof item === "string") {
      for (let index = 0; index < item.length; index++) bytes.push(item.charCodeAt(index));
    } else if (Array.isArray(item) || ArrayBuffer.isView(item)) {
      const elements = item as ArrayLike<unknown>;
      for (let index = 0; index < elements.length; index++) add(elements[index] ?? 0);
    } else if ("byteLength" in fieldsOf(item)) {
      add(new Uint8Array(item as ArrayBuffer));
    } else if ("count" in fieldsOf(item)) {
      const { data: repeated, count } = fieldsOf(item);
      for (let turn = 0; turn < Number(count); turn++) add(repeated);
    } else {
      throw new Thrown("Expecting a number or something iterable", "TypeError");
    }
  };
  add(data);
  return new Uint8Array(bytes);
}

export function toByteString(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("latin1");
}

/** The text that a string of UTF-8 bytes stands for. */
export function decodeUtf8(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString("utf8");
}

export function encodeUtf8(text: string): string {
  return Buffer.from(text, "utf8").toString("latin1");
}

/** Bytes outside ASCII as escapes, which every build of the interpreter leaves as single bytes. */
export function escapeHighBytes(code: string): string {
  return code.replace(/[\x80-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}

/** A copy of JSON data from the board, with its strings as real text. */
export function decodeValue(value: unknown): unknown {
  if (typeof value === "string") return decodeUtf8(value);
  if (Array.isArray(value)) return Array.from(value, (item) => decodeValue(item ?? null));
  if (typeof value !== "object" || !value) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [decodeUtf8(key), decodeValue(item)]),
  );
}

/** Data as an expression that gives it on any build of Espruino. */
export function toSource(value: unknown): string {
  if (value instanceof Uint8Array) return `new Uint8Array([${value.join()}])`;
  // A string that has a \u escape is Unicode in some builds.
  const json = JSON.stringify(value)?.replace(/\\u00(..)|\\./g, (escape, byte) =>
    byte ? `\\x${byte}` : escape,
  );
  return `(${escapeHighBytes(json ?? "undefined")})`;
}
