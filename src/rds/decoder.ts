// The module Si47xxRDS: groups in; PI, name and RadioText out. Add-ons decode the rest.
//
// The first PI is believed at once if its block is clean. One that replaces it has to come twice
// running. Corrected blocks need one more in either case, and until then their groups are not used.
//
// Many stations scroll their name, and nothing marks a change. So a name counts only if its four
// segments come in order with no group missed, or if it has stayed the same for several rounds.
// Half of all groups repeat the name, so group() itself knows which one is due.

import { fromRds, unpad, utf8 } from "./charset.js";
import { segmentedText } from "./segments.js";
import {
  BlockB,
  Errors,
  GroupType,
  type Later,
  type RdsAddOn,
  type RdsDecoder,
  type RdsListener,
  type RdsOptions,
  type RdsValues,
  type Station,
} from "./types.js";

export type * from "./types.js";
// For the add-ons, which are modules of their own.
export { fromRds as _fromRds, segmentedText as _segmentedText, unpad as _unpad, utf8 as _utf8 };

const enum Limit {
  /** More missed groups than any text has segments. */
  UnknownGap = 32,
  /** Times that every segment must come unchanged before a name is taken not to be scrolling. */
  StillRounds = 5,
}

/**
 * The name in blocks D. The library unpacks them in a fifth of the time that a loop takes.
 * @inline
 */
function spell(segments: number[]): string {
  return String.fromCharCode.apply(
    null,
    new Uint8Array(new Uint16Array(segments).reverse().buffer).reverse() as unknown as number[],
  );
}

/** @factory */
export function create(emit: RdsListener, given?: RdsOptions, addOns?: RdsAddOn[]): RdsDecoder {
  const options = given || {};
  const later: Later = options._later || ((work, _isNext, a, b, c) => work(a!, b!, c!));
  /** The PI with which a clean group needs no closer look, or -1. */
  let steady = -1;
  /** Counts groups 0, so that its low two bits are the segment that is due. */
  let count = 0;
  /** Whether a group 0 that repeats its blocks B and D can change nothing of the name. */
  let isQuiet = false;
  /** Until this count, it is of no interest to the add-on that reads the flags either. */
  let flagsDue = 0;
  /** Blocks B and D of each segment of the name. */
  let segments: number[] = [];
  let handlers: Station["_handlers"] = [];
  let station: Station | undefined;
  /** Whether segments have come in order since the last segment 0, with nothing missed. */
  let inOrder = false;
  /** Since the name last changed: whole rounds times 16, plus a bit for each segment of this one. -1 once reported. */
  let heard = 0;
  /** A PI that is not the station's, or -1; and 3 for each time it came clean, 2 if corrected. */
  let rival = -1;
  let votes = 0;
  let raw: boolean | undefined;

  /** @busy */
  function takeName(b: number, c: number, d: number, errors: number): void {
    const index = b & 3;
    const skipped = (index - count) & 3;
    count += skipped + 1;
    if (count >= flagsDue || b !== segments[index] >> 16) {
      flagsDue = station!._flags ? station!._flags(b, c, errors, count) : Infinity;
    }
    inOrder = !index || (inOrder && !skipped);
    if ((errors & Errors.D) === Errors.D || (errors & Errors.B && skipped)) inOrder = false;
    else {
      if (d !== (segments[index] & 0xffff)) {
        heard = 0;
        if (errors & (Errors.B | Errors.D)) inOrder = false;
      }
      segments[index] = (b << 16) | d;
      if (heard >= 0) {
        if (((heard |= 1 << index) & 15) === 15) heard++;
        if ((inOrder && index === 3) || heard >= 16 * Limit.StillRounds) {
          heard = -1;
          if (station) later(station._reportText, 0, spell(segments), "ps" as const);
        }
      }
    }
    isQuiet = inOrder && heard < 0;
  }

  function miss(groups: number): void {
    inOrder = isQuiet = false;
    if (station) station._missed += groups;
  }

  function startStation(pi: number): void {
    const values: RdsValues = (decoder.values = {});
    const announce = (name: keyof RdsValues, value: unknown): void => {
      // The receiver may have left the station meanwhile.
      if (values === decoder.values && JSON.stringify(value) !== JSON.stringify(values[name])) {
        emit(name, (values[name] = value as never));
      }
    };
    const fresh = (station = {
      _missed: 0,
      _pi: pi,
      _rbds: options.rbds,
      _handlers: (handlers = [takeName, takeName]),
      _later: later,
      _announce: announce,
      _report: (name, value) => later(announce, 0, name, value),
      _reportText: (bytes, name, converted) => {
        const most = options._textSlice || bytes.length;
        const text = (converted || "") + fromRds(bytes.substr(0, most));
        if (bytes[most]) later(fresh._reportText, 1, bytes.substr(most), name, text);
        else announce(name, name === "ps" ? text : unpad(text));
      },
    } as Omit<Station, "_radioText"> as Station);
    fresh._radioText = segmentedText(
      fresh,
      15,
      BlockB.VersionB | BlockB.TextFlag,
      fresh._reportText,
      "rt",
    );
    handlers[GroupType.RadioText] = handlers[GroupType.RadioTextB] = fresh._radioText._take;
    segments = [];
    count = heard = flagsDue = 0;
    rival = -1;
    miss(0);
    fresh._report("pi", pi);
  }

  /** The first group of a station waits for the add-ons, each of which takes long to attach. */
  function begin(pi: number, b: number, c: number, d: number, errors: number): void {
    startStation(pi);
    let attached = 0;
    const step = (): unknown => {
      const addOn = station && addOns && addOns[attached++];
      if (addOn) addOn.attach(station!);
      else if (isUsable(b, c, errors) && handlers[b >> 11]) handlers[b >> 11]!(b, c, d, errors);
      return addOn;
    };
    if (options._stepwise) options._stepwise(step);
    else while (step());
  }

  /** Says whether a new station begins. */
  function vote(pi: number, errors: number): boolean {
    if (station && pi === station._pi) return !(rival = -1);
    votes = (pi === rival ? votes : 0) + (errors & Errors.A ? 2 : 3);
    rival = pi;
    return votes > (station ? 5 : 2);
  }

  /** Says whether the group is for its handler. */
  function isUsable(b: number, c: number, errors: number): boolean | void {
    const isStation = station && rival < 0;
    steady = isStation && count && !raw ? station!._pi : -1;
    if ((errors & Errors.B) === Errors.B) decoder.lost++;
    else if (isStation) {
      // If its type is wrong, it may have been the end of the RadioText.
      if (errors & Errors.B && b >> 12 !== 2) station!._missed++;
      if (!count && b >= BlockB.FirstAfterBasic && station!._flags)
        station!._flags(b, c, errors, -1);
      return true;
    }
    miss(1);
  }

  const decoder: RdsDecoder = {
    values: {},
    lost: 0,
    group(a, b, c, d, errors) {
      // An error or an unexpected PI; or any group, if all are wanted or no group 0 has come.
      if (a !== steady || errors) {
        if (raw) emit("group", [a, b, c, d, errors]);
        if (errors < Errors.A && vote(a, errors)) return begin(a, b, c, d, errors);
        if (!isUsable(b, c, errors)) return;
      } else if (((b << 16) | d) === segments[count & 3] && isQuiet) {
        if (++count >= flagsDue) flagsDue = station!._flags!(b, c, 0, count);
        return;
      }
      const handler = handlers[b >> 11];
      if (handler) handler(b, c, d, errors);
    },
    gap(groups) {
      decoder.lost += groups;
      miss(Limit.UnknownGap);
    },
    raw(on) {
      raw = on;
      steady = -1;
    },
    reset() {
      // Work that was put off may hold on to the station, but need not keep its bulk.
      if (station) station._handlers = station._radioText = station._flags = undefined!;
      station = undefined;
      handlers = [];
      steady = rival = -1;
      decoder.lost = 0;
      decoder.values = {};
    },
  };
  return decoder;
}
