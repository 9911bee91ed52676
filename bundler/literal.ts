// Writes values as ES5 source. This is the only way that a user's text reaches a bundle.

/** A global of the board, such as a pin or a port, as against a string of that name. */
export class BoardGlobal {
  constructor(readonly name: string) {
    if (!/^[A-Z][A-Z0-9]*$/.test(name))
      throw new Error(`${JSON.stringify(name)} is no pin or port`);
  }
}

/** Espruino's strings hold bytes, so text is given as its UTF-8 bytes. */
export function utf8Bytes(text: string): string {
  return Buffer.from(text, "utf8").toString("latin1");
}

function stringLiteral(bytes: string): string {
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (character) => {
    const code = character.charCodeAt(0);
    if (code > 0xff)
      throw new Error(`A string for the board holds bytes only: ${JSON.stringify(bytes)}`);
    return `\\x${code.toString(16).padStart(2, "0")}`;
  });
  return `"${escaped}"`;
}

export function literal(value: unknown): string {
  if (value === undefined) return "void 0";
  if (value instanceof BoardGlobal) return value.name;
  if (typeof value === "string") return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(",")}]`;
  if (typeof value === "function")
    throw new Error(`Only data can be inlined, not the function ${value.name}`);
  if (typeof value !== "object" || value === null) return String(value);
  const members = Object.entries(value).map(
    ([key, member]) => `${stringLiteral(key)}:${literal(member)}`,
  );
  return `{${members.join(",")}}`;
}
