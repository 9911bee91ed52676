// Commands and replies as text.
import { COMMAND_FIELDS, STATUS_FIELDS } from "./commands.inline.js";

function hex(bytes: ArrayLike<number>, from: number, to: number): string {
  let text = "";
  for (let at = from; at < to; at++) text += (0x100 + bytes[at]).toString(16).substr(1);
  return text;
}

/** Flags appear by name when set. Fields beyond `length` bytes were not sent, and are left out. */
function describe(fields: string | undefined, bytes: ArrayLike<number>, length: number): string {
  return (fields ? fields.split(",") : []).reduce((text, field) => {
    const first = field.charCodeAt(field.length - 2) - 0x30;
    const width = field.charCodeAt(field.length - 1) - 0x30;
    const style = field[field.length - 3];
    const name = " " + field.substr(0, field.length - (style < "0" ? 3 : 2));
    const end = first + width;
    if (end > length * 8) return text;
    const digits = hex(bytes, first >> 3, (end + 7) >> 3);
    if (style === "#") return text + name + "=0x" + digits;
    const value = (parseInt(digits, 16) >> (-end & 7)) & ((1 << width) - 1);
    if (width === 1) return value ? text + name : text;
    return text + name + "=" + (style === "-" ? (value << 24) >> 24 : value);
  }, "");
}

/** The command's code, name, fields, and the fields of its reply. */
function lookUp(code: number): string[] {
  const table = COMMAND_FIELDS;
  const at = table.indexOf("!" + code.toString(16) + " ");
  return at < 0 ? [] : table.substring(at, table.indexOf("!", at + 1)).split(" ");
}

export function describeCommand(bytes: ArrayLike<number>): string {
  const [, name, fields] = lookUp(bytes[0]);
  return (
    "> " + (name || "0x" + hex(bytes, 0, bytes.length)) + describe(fields, bytes, bytes.length)
  );
}

export function describeReply(code: number, reply: Uint8Array, length: number): string {
  return "< CTS" + describe(STATUS_FIELDS, reply, 1) + describe(lookUp(code)[3], reply, length);
}
