// RDS: the station's names, its RadioText, PI and PTY. AN332 commands 0x35 and 0x36.
import type { Study } from "../../chip/core.js";
import { Trait } from "../../chip/traits.js";
import { failure } from "../../errors.js";
import { toRds } from "../../rds/encode/charset.js";
import { Size, splitNames, textGroup, textGroupCount } from "../../rds/encode/groups.js";
import type { Slice } from "../../slices.js";
import { sendsRds } from "../properties.js";
import { Blocks, Buffer, TxCommand, TxProperty } from "../protocol.js";
import type { CatchUp, Programme, Station, TxPart } from "../types.js";

/**
 * Puts a setting's text into the RDS character set, `most` characters at most.
 * @factory
 */
export function encoding(
  name: string,
  text: unknown,
  most: number,
  then: (bytes: string) => Study,
): Study {
  let convert: Slice<string> | undefined;
  return function step(): Study {
    if (typeof text !== "string") throw failure("RANGE", name + " must be text");
    const bytes = text.length > Size.Input ? text : (convert = convert || toRds(text))();
    if (bytes === undefined) return step;
    if (bytes.length > most) throw failure("RANGE", name + " is over " + most + " characters");
    return () => then(bytes);
  };
}

/**
 * A long text is split at word breaks; a list is taken as it is.
 * @factory
 */
function namesEncoding(ps: unknown, next: Programme, then: Study): Study {
  const listed = ps instanceof Array;
  const texts = listed ? ps.slice() : [ps];
  next._names = "";
  return function step(): Study {
    if (next._names.length > Size.Names * Size.Name || !(texts.length || next._names)) {
      throw failure("RANGE", "ps must come to 1 to 12 names of 8 characters");
    }
    if (!texts.length) return then;
    return encoding("ps", texts.shift(), listed ? Size.Name : Size.Input, (bytes) => {
      next._names += splitNames(bytes);
      return step;
    });
  };
}

/**
 * Keeps the chip's buffers holding what is wanted.
 * @factory
 */
function bufferLoader(station: Station): CatchUp {
  const core = station._core;
  /** The A/B flag, which is RT+'s item toggle too, and the text that it last went out with. */
  let flag = 1;
  let flagged: string | undefined;

  return (again) => {
    const { _programme: programme, _loaded: loaded } = station;
    if (programme === loaded || !programme._settings.rds || !(core._traits & Trait.Rds))
      return false;
    const { _names: names, _text: text, _item: item } = programme;
    const content = item ? text + "\r" + item.join("\r") : text;
    let reload = content !== flagged || !loaded || loaded._groups !== programme._groups;
    const segments = reload ? textGroupCount(text) : 0;
    let groups = (reload && programme._groups) || "";
    let nameAt = loaded && loaded._names === names ? names.length : 0;
    let segment = 0;
    if (content !== flagged) flag ^= 1;
    if (reload && item)
      groups += station._tags!(programme, flag, segments * Blocks.Group + groups.length / 2);
    flagged = content;
    station._loaded = programme;

    core._sleep(0, function next() {
      if (nameAt < names.length) {
        core._send(E.toUint8Array(TxCommand.RdsName, nameAt / 4, names.substr(nameAt, 4)), 1, next);
        nameAt += 4;
        return;
      }
      let group = groups.substr(0, Size.Group);
      if (segment < segments) group = textGroup(text!, flag, segment++);
      else groups = groups.substr(Size.Group);
      if (!group && !reload) return core._sleep(0, again);
      const action = (group ? Buffer.Load : 0) | (reload ? Buffer.Empty : 0);
      core._send(E.toUint8Array(TxCommand.RdsBuffer, action, group || "\0\0\0\0\0\0"), 1, next);
      reload = false;
    });
    return true;
  };
}

export const RDS: TxPart = {
  _install: (station) => {
    station._load = bufferLoader(station);
  },

  _complete: (next, given, then) => {
    const names = "ps" in given ? namesEncoding(given.ps, next, then) : then;
    if (!("rt" in given)) return names;
    return encoding("rt", given.rt, Size.Text, (bytes) => {
      next._text = bytes;
      return names;
    });
  },

  _properties: (values, settings, station) => {
    if (!sendsRds(settings, station)) return;
    const type = ((settings.pty || 0) << 5) | (settings.tp ? 0x400 : 0);
    if (settings.pi) values[TxProperty.Pi] = settings.pi;
    values[TxProperty.NameCount] = station._loaded!._names.length / Size.Name;
    // FORCEB has the chip put TP and PTY into the groups of its buffers, which hold 0 there.
    values[TxProperty.Flags] =
      (settings.stereo === false ? 0 : 0x1000) |
      (type && 0x800 | type) |
      (settings.ta ? 0x10 : 0) |
      (settings.music === false ? 0 : 0x08);
  },
};
