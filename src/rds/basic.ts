// What groups 0A, 0B and 15B carry beside the name: TA, music or speech, DI and alternative
// frequencies; and TP and PTY, which every group has. Half of all groups come here, so an unchanged
// one must cost little.

import { HAS_RBDS_TYPE_NAMES, HAS_RDS_AF, HAS_RDS_TYPE_NAMES } from "../features.inline.js";
import { Code, frequencyList } from "./frequencies.js";
import { RBDS_TYPE_NAMES, RDS_TYPE_NAMES } from "./names.inline.js";
import { BlockB, Errors, GroupType, type Station } from "./types.js";

const enum Limit {
  /** Method B lists remembered, so that they are not announced again. */
  Lists = 32,
}

/** In groups 0, of which a station sends about 5 a second. Lists seldom change, and reading them is dear. */
const enum Span {
  /** Frequencies are read until a method A list repeats, or for this long after the last news. */
  Listen = 96,
  Rest = 400,
  /** After a change of flags every segment is looked at again. */
  Watch = 8,
}

export function attachBasic(station: Station): void {
  /** Block B of each segment; inverted if it was corrected and has yet to come again. */
  let steady: number[] = [];
  let programme = -1;
  let switches = -1;
  /** DI bits by segment, and above them which have come. */
  let identification = 0;

  /** Counts of groups 0: when to stop watching flags, and to start and stop reading frequencies. */
  let watchUntil = 0;
  let listenFrom = 0;
  let listenUntil: number = Span.Listen;
  let blocks: number[] = [];
  /** Frequencies still to come. */
  let left = 0;
  let previous = 0;
  let checksum = 0;
  let corrected = 0;
  /** Checksums of the lists reported; inverted for those that wait to come again. */
  let lists: number[] = [];
  let onlyList = -1;

  function takeFlags(b: number, _c: number, _d: number, errors: number): void {
    const index = b & 3;
    const basic = b < BlockB.FirstAfterBasic || b >> 11 === GroupType.FastFlags;
    if (errors & Errors.B && !(basic && steady[index] === ~b)) {
      if (basic) steady[index] = ~b;
      return;
    }
    if ((b & BlockB.Programme) !== programme) {
      const code = (b >> 5) & 31;
      programme = b & BlockB.Programme;
      steady = [];
      const names =
        HAS_RBDS_TYPE_NAMES && (!HAS_RDS_TYPE_NAMES || station._rbds)
          ? RBDS_TYPE_NAMES
          : HAS_RDS_TYPE_NAMES
            ? RDS_TYPE_NAMES
            : [];
      station._report("pty", { code, name: names[code] });
      station._report("tp", !!(b & 0x400));
    }
    if (!basic) return;
    if ((b & 0x18) !== switches) {
      switches = b & 0x18;
      steady = [];
      station._report("ta", !!(b & 0x10));
      station._report("music", !!(b & 8));
    }
    steady[index] = b;
    const bits = (identification & ~(1 << index)) | ((b & 4 ? 17 : 16) << index);
    if (bits !== identification && bits >= 0xf0) {
      station._report("di", {
        stereo: !!(bits & 8),
        artificialHead: !!(bits & 4),
        compressed: !!(bits & 2),
        dynamicPty: !!(bits & 1),
      });
    }
    identification = bits;
  }

  function takeList(count: number): void {
    if (lists.indexOf(checksum) < 0) {
      const list = frequencyList(blocks, station._rbds);
      if (!list) return;
      listenUntil = count + Span.Listen;
      const doubtful = corrected & (Errors.B | Errors.C) && lists.indexOf(~checksum) < 0;
      lists = lists.slice(1 - Limit.Lists);
      lists.push(doubtful ? ~checksum : checksum);
      if (doubtful) return;
      if (!list.transmitter) lists = [(onlyList = checksum)];
      station._report("af", list);
    } else if (checksum === onlyList) listenUntil = 0;
  }

  function takeFrequencies(b: number, c: number, errors: number, count: number): void {
    if (count !== previous + 1) left = 0;
    previous = count;
    if (b < BlockB.VersionB) {
      if (c >= Code.Count << 8 && c < Code.Am << 8) {
        blocks = [];
        checksum = corrected = 0;
        left = (c >> 8) - Code.Count + 1;
        if (!lists.length) listenUntil = count + Span.Listen;
      }
      if ((errors & Errors.C) === Errors.C) left = 0;
      if (left > 0) {
        corrected |= errors;
        blocks.push(c);
        checksum = (checksum * 61 + c) & 0xffffff;
        if ((left -= c >> 8 === Code.Am ? 1 : 2) < 1) takeList(count);
      }
    }
    if (count > listenUntil) {
      listenFrom = count + Span.Rest;
      listenUntil = listenFrom + Span.Listen;
      blocks = [];
    }
  }

  station._handlers[GroupType.FastFlags] = takeFlags;

  station._flags = (b, c, errors, count) => {
    if (b !== steady[b & 3]) {
      watchUntil = count + Span.Watch;
      takeFlags(b, c, 0, errors);
    }
    if (HAS_RDS_AF && count >= listenFrom) takeFrequencies(b, c, errors, count);
    return count < watchUntil ? 0 : HAS_RDS_AF ? listenFrom : Infinity;
  };
}
