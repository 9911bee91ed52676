// What groups 0A, 0B and 15B carry beside the name: TA, music or speech and DI; and TP and PTY,
// which every group has. Half of all groups come here, so an unchanged one must cost little.

import { RBDS_TYPE_NAMES, RDS_TYPE_NAMES } from "./names.inline.js";
import { BlockB, Errors, type FlagsReader, GroupType, type Station } from "./types.js";

/** In groups 0. */
const enum Span {
  /** After a change of flags every segment is looked at again. */
  Watch = 8,
}

/** Building the list of names takes long. */
function reportType(station: Station, code: number): void {
  station._announce("pty", {
    code,
    name: (station._rbds ? RBDS_TYPE_NAMES : RDS_TYPE_NAMES)[code],
  });
}

/** @factory */
export function attachBasic(station: Station, readFrequencies?: FlagsReader): void {
  /** Block B of each segment; inverted if it was corrected and has yet to come again. */
  let steady: number[] = [];
  let programme = -1;
  let switches = -1;
  /** DI bits by segment, and above them which have come. */
  let identification = 0;

  /** Counts of groups 0: when to stop watching flags, and to start reading frequencies. */
  let watchUntil = 0;
  let listenFrom = readFrequencies ? 0 : Infinity;

  function takeFlags(b: number, _c: number, _d: number, errors: number): void {
    const index = b & 3;
    const basic = b < BlockB.FirstAfterBasic || b >> 11 === GroupType.FastFlags;
    if (errors & Errors.B && !(basic && steady[index] === ~b)) {
      if (basic) steady[index] = ~b;
      return;
    }
    if ((b & BlockB.Programme) !== programme) {
      programme = b & BlockB.Programme;
      steady = [];
      station._later(reportType, 0, station, (b >> 5) & 31);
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

  station._handlers[GroupType.FastFlags] = takeFlags;

  station._flags = (b, c, errors, count) => {
    if (b !== steady[b & 3]) {
      watchUntil = count + Span.Watch;
      takeFlags(b, c, 0, errors);
    }
    if (count >= listenFrom) listenFrom = readFrequencies!(b, c, errors, count);
    return count < watchUntil ? 0 : listenFrom;
  };
}
