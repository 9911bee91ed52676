// Module Si47xxProperties: commands and properties by number.
import { checkRange, failure } from "../errors.js";
import { Command, type Core, Kind } from "./core.js";

export function _command(
  core: Core,
  bytes: ArrayLike<number>,
  replyLength = 1,
): Promise<Uint8Array> {
  return core._run({
    _kind: Kind.Raw,
    _admit: () => {
      checkRange("replyLength", replyLength, 1, 16);
      checkRange("command length", bytes && bytes.length, 1, 8);
      for (let at = 0; at < bytes.length; at++) checkRange("a byte", bytes[at], 0, 0xff);
      if (bytes[0] === Command.PowerUp || bytes[0] === Command.PowerDown) {
        throw failure("RANGE", "Use a mode or powerDown()");
      }
    },
    _start: () =>
      core._send(bytes, replyLength, (reply) => new Uint8Array(reply.slice(0, replyLength))),
  });
}

export function _getProperty(core: Core, id: number): Promise<number> {
  return core._run({
    _kind: Kind.Raw,
    _admit: () => checkRange("id", id, 1, 0xffff),
    _start: () =>
      core._send(
        [Command.GetProperty, 0, id >> 8, id & 0xff],
        4,
        (reply) => (reply[2] << 8) | reply[3],
      ),
  });
}

export function _setProperty(core: Core, id: number, value: number): Promise<void> {
  return core._run({
    _kind: Kind.Raw,
    _admit: () => {
      checkRange("id", id, 1, 0xffff);
      checkRange("value", value, -0x8000, 0xffff);
    },
    _start: () => core._write({ [id]: value }),
  });
}
