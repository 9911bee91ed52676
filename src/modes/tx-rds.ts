// Loads the chip's RDS buffers: AN332 commands 0x35 and 0x36.
import { failure } from "../errors.js";
import { HAS_TX_DETAILS, HAS_TX_EXTRAS } from "../features.inline.js";
import { Size, tagGroups, textGroups } from "../rds/encode.js";
import type { Programme, Station } from "./tx-types.js";

export const enum RdsCommand {
  Buffer = 0x35,
  Name = 0x36,
}

/** ARG1 of TX_RDS_BUFF. */
export const enum Buffer {
  Acknowledge = 0x01,
  Empty = 0x02,
  Load = 0x04,
  Fifo = 0x80,
}

export const enum Blocks {
  Group = 3,
}

/** A command with a string of bytes after ARG1. */
export function withBytes(command: RdsCommand, argument: number, bytes: string): number[] {
  return [command, argument].concat(bytes.split("").map((byte) => byte.charCodeAt(0)));
}

/** Throws RANGE if the circular buffer is known to be too small. */
export function checkRoom(programme: Programme, room?: number): void {
  const text = programme._text;
  let groups = text === undefined ? 0 : Math.min(text.length / 4 + 1, Size.Text / 4) | 0;
  if (programme._item && programme._item.join("")) groups += 2;
  if (HAS_TX_DETAILS) groups += (programme._groups || "").length / Size.Group;
  if (groups * Blocks.Group > room!) {
    throw failure("RANGE", "The text needs " + groups * Blocks.Group + " blocks of " + room);
  }
}

/** Gives the step that makes the chip's buffers hold what is wanted. */
export function createLoader(station: Station): (then: () => unknown) => unknown {
  const send = station._core._send;
  /** The A/B flag, which is RT+'s item toggle too, and the text that it last went out with. */
  let flag = 1;
  let flagged: string | undefined;

  return function load(then): unknown {
    const programme = station._programme;
    const loaded = station._loaded;
    if (!programme._settings.rds || programme === loaded) return then();
    // Without tags and FIFO, the longest text is within the 53 blocks that every chip has.
    if (HAS_TX_EXTRAS && !station._room) {
      return send([RdsCommand.Buffer, Buffer.Acknowledge, 0, 0, 0, 0, 0, 0], 6, (reply) => {
        station._room = reply[2] + reply[3] || 1;
        try {
          checkRoom(station._programme, station._room);
        } catch {
          // It was accepted before the chip could be asked. Its own job reports that.
          station._accept(HAS_TX_DETAILS ? { rt: "", groups: [] } : { rt: "" });
        }
        return load(then);
      });
    }

    const { _names: names, _text: text, _item: item } = programme;
    const content = HAS_TX_EXTRAS && item ? text + "\r" + item.join("\r") : text;
    const changed = content !== flagged;
    let groups = "";
    let reload = changed || !loaded || (HAS_TX_DETAILS && loaded._groups !== programme._groups);
    if (changed) flag ^= 1;
    flagged = content;
    if (reload && text !== undefined) groups = textGroups(text, flag);
    if (HAS_TX_EXTRAS && reload) {
      if (HAS_TX_DETAILS) groups += programme._groups || "";
      // Tags that only end an item are left out where they do not fit.
      if (item && groups.length / 2 + 2 * Blocks.Group <= station._room!) {
        groups += tagGroups(text!, item[0], item[1], flag);
      }
    }
    let nameAt = loaded && loaded._names === names ? names.length : 0;
    station._loaded = programme;

    function next(): unknown {
      if (nameAt < names.length) {
        send(withBytes(RdsCommand.Name, nameAt / 4, names.substr(nameAt, 4)), 1, next);
        nameAt += 4;
      } else if (groups || reload) {
        const action = (groups ? Buffer.Load : 0) | (reload ? Buffer.Empty : 0);
        const blocks = groups.substr(0, Size.Group) || "\0\0\0\0\0\0";
        send(withBytes(RdsCommand.Buffer, action, blocks), 1, next);
        groups = groups.substr(Size.Group);
        reload = false;
      } else return load(then);
      return undefined;
    }
    return next();
  };
}
