// Commands and properties by number.
//
// The part is checked only once it has said what it is: `options.part` names no revision.
import { checkRange, failure } from "../../errors.js";
import { type Core, Kind, type Mode } from "../core.js";
import { Command, Property, Settling, Status } from "../protocol.js";
import { partCheck } from "./linked.js";

/** The two properties that hold a signed byte instead of a word. */
const enum TxProperty {
  LowLevel = 0x2301,
  HighLevel = 0x2303,
}

function admitProperty(
  core: Core,
  mode: Mode | undefined,
  id: number,
  value?: number,
): number | undefined {
  const check = partCheck();
  if (id !== Property.InterruptEnable) checkRange("id", id, 0x100, 0xffff);
  if (check && core._identity && mode)
    return check(core, mode, "property 0x" + id.toString(16), id, value);
  return id === TxProperty.LowLevel || id === TxProperty.HighLevel ? value! & 0xff : value;
}

export function command(
  core: Core,
  bytes: ArrayLike<number>,
  replyLength = 1,
): Promise<Uint8Array> {
  return core._run({
    _kind: Kind.Raw,
    _admit: (mode) => {
      checkRange("replyLength", replyLength, 1, 16);
      checkRange("command length", bytes && bytes.length, 1, 8);
      for (let at = 0; at < bytes.length; at++) checkRange("a byte", bytes[at], 0, 0xff);
      const code = bytes[0];
      const check = partCheck();
      if (code === Command.PowerUp || code === Command.PowerDown) {
        throw failure("RANGE", "Use a mode or powerDown()");
      }
      // Below these are the commands that all parts have; beyond them, the chip may judge.
      if (check && core._identity && mode && code >= 0x20 && code <= 0x81) {
        check(core, mode, "command 0x" + code.toString(16), code);
      }
    },
    _start: () =>
      core._send(bytes, replyLength, (reply) => new Uint8Array(reply.slice(0, replyLength))),
  });
}

export function getProperty(core: Core, id: number): Promise<number> {
  return core._run({
    _kind: Kind.Raw,
    _admit: (mode) => admitProperty(core, mode, id),
    _start: () =>
      core._send(
        [Command.GetProperty, 0, id >> 8, id & 0xff],
        4,
        (reply) => (reply[2] << 8) | reply[3],
      ),
  });
}

export function setProperty(core: Core, id: number, value: number): Promise<void> {
  let word: number;
  return core._run({
    _kind: Kind.Raw,
    _admit: (mode) => {
      checkRange("value", value, -0x8000, 0xffff);
      word = admitProperty(core, mode, id, value)!;
      // The driver answers each interrupt with a command, whose CTS would be the next interrupt.
      if (id === Property.InterruptEnable && value & Status.ClearToSend) {
        throw failure("RANGE", "Leave CTSIEN off");
      }
    },
    _start: () =>
      core._apply({ [id]: word }, () => {
        const mode = core._active as Mode & { _bandSent?: string };
        // Should this have been a limit of the band, the next seek must set its own again.
        mode._bandSent = "";
        // The clock, 0x02xx, and volume and mute, 0x40xx, hold in every mode.
        if (id >> 8 === 0x02 || id >> 8 === 0x40) {
          core._shared[id] = word;
          delete mode._wanted[id];
        }
        // Once a sample rate of 0 has resolved DCLK may stop, so it must have taken effect by then.
        if (id >> 8 === 0x01) core._sleep(Settling.PropertyMs, () => undefined);
      }),
  });
}
