// Module Si47xxProperties: commands and properties by number.
//
// The part is checked only once it has said what it is: `options.part` names no revision.
import { checkRange, failure } from "../errors.js";
import { HAS_PROPERTY_CHECKS, HAS_TX } from "../features.inline.js";
import { Command, type Core, Kind, type Mode, Property, Status } from "./core.js";
import { _checkProperty } from "./properties/check.js";
import { _usesCrystal } from "./properties/gpo.js";

export { _checkProperty } from "./properties/check.js";
export { _gpo, _usesCrystal } from "./properties/gpo.js";

/** The two properties that hold a signed byte instead of a word. */
const enum TxProperty {
  LowLevel = 0x2301,
  HighLevel = 0x2303,
}

const enum Ms {
  /** tCOMP */
  Property = 10.5,
}

function admitProperty(
  core: Core,
  mode: Mode | undefined,
  id: number,
  value?: number,
): number | undefined {
  if (id !== Property.InterruptEnable) checkRange("id", id, 0x100, 0xffff);
  if (HAS_PROPERTY_CHECKS && core._identity && mode) {
    return _checkProperty(core, mode, "property 0x" + id.toString(16), id, value);
  }
  return HAS_TX && (id === TxProperty.LowLevel || id === TxProperty.HighLevel)
    ? value! & 0xff
    : value;
}

export function _command(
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
      if (code === Command.PowerUp || code === Command.PowerDown) {
        throw failure("RANGE", "Use a mode or powerDown()");
      }
      // Below these are the commands that all parts have; beyond them, the chip may judge.
      if (HAS_PROPERTY_CHECKS && core._identity && mode && code >= 0x20 && code <= 0x81) {
        _checkProperty(core, mode, "command 0x" + code.toString(16), code);
      }
    },
    _start: () =>
      core._send(bytes, replyLength, (reply) => new Uint8Array(reply.slice(0, replyLength))),
  });
}

export function _getProperty(core: Core, id: number): Promise<number> {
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

export function _setProperty(core: Core, id: number, value: number): Promise<void> {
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
      const isRate = id === Property.DigitalInputRate || id === Property.DigitalOutputRate;
      if (HAS_PROPERTY_CHECKS && core._identity && isRate && value && _usesCrystal(core)) {
        throw failure("UNSUPPORTED", "A crystal rules out digital audio");
      }
    },
    _start: () =>
      core._write({ [id]: word }, () => {
        const mode = core._active as Mode & { _bandSent?: string };
        // Should this have been a limit of the band, the next seek must set its own again.
        mode._bandSent = "";
        // The clock, 0x02xx, and volume and mute, 0x40xx, hold in every mode.
        if (id >> 8 === 0x02 || id >> 8 === 0x40) {
          core._shared[id] = word;
          delete mode._wanted[id];
        }
        // Once a sample rate of 0 has resolved DCLK may stop, so it must have taken effect by then.
        if (HAS_PROPERTY_CHECKS && id >> 8 === 0x01) core._sleep(Ms.Property, () => undefined);
      }),
  });
}
