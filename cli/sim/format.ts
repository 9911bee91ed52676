/** What happened, as lines for a person or a program. Neither holds a character that a terminal obeys. */

export interface Report {
  /** Virtual time in ms. */
  t: number;
  event: string;
  value: unknown;
}

/** Control characters, line separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const NAME_COLUMNS = 10;

export function escapeUnsafe(text: string): string {
  return text.replace(
    UNSAFE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function jsonLine({ t, event, value }: Report): string {
  return escapeUnsafe(
    JSON.stringify({ t: Math.round(t * 1000) / 1000, event, value: value ?? null }),
  );
}

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) =>
  byte.toString(16).padStart(2, "0").toUpperCase(),
);

export function hex(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += text ? ` ${HEX_BYTES[byte]}` : HEX_BYTES[byte];
  return text;
}

function describe(value: unknown, nested = false): string {
  if (Array.isArray(value)) return `[${value.map((item) => describe(item, true)).join(", ")}]`;
  if (typeof value !== "object" || !value) return JSON.stringify(value) ?? "";
  const fields = Object.entries(value)
    .map(([key, item]) => `${key} ${describe(item, true)}`)
    .join(", ");
  return nested ? `{${fields}}` : fields;
}

function describeEvent({ event, value }: Report): string {
  if (event === "pi" && typeof value === "number")
    return value.toString(16).toUpperCase().padStart(4, "0");
  if (event === "bus")
    return Object.entries(value as object)
      .flat()
      .join(" ");
  if (["print", "uncaught", "eval", "listening"].includes(event)) return String(value);
  return describe(value);
}

/** One line, or more for printed text that has several. */
export function readableLines(report: Report): string[] {
  const head = `${(report.t / 1000).toFixed(3).padStart(9)}  ${report.event.padEnd(NAME_COLUMNS)} `;
  return describeEvent(report)
    .split(/\r?\n/)
    .map((line, index) => escapeUnsafe((index ? " ".repeat(head.length) : head) + line).trimEnd());
}
