// What groups 0A, 0B and 15B carry beside the name: TA, music or speech, DI and alternative
// frequencies; and TP and PTY, which every group has. Half of all groups come here, so one function
// does all that an unchanged group needs.

import { Code, frequencyList } from "./frequencies.js";
import { RBDS_TYPE_NAMES, RDS_TYPE_NAMES } from "./names.inline.js";
import { BlockB, Errors, GroupType, type Station } from "./types.js";

const enum Limit {
  /** Method B lists remembered, so that they are not announced again. */
  Lists = 32,
}

export function attachBasic(station: Station): void {
  /** Block B of each segment; inverted if it was corrected and has yet to come again. */
  let steady: number[] = [];
  let programme = -1;
  let switches = -1;
  /** DI bits by segment, and above them which have come. */
  let identification = 0;

  let blocks: number[] = [];
  /** Frequencies still to come. */
  let left = 0;
  let segment = 0;
  let checksum = 0;
  let corrected = 0;
  /** Checksums of the lists reported; inverted for those that wait to come again. */
  let lists: number[] = [];

  function takeFlags(b: number, errors: number): void {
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
      station._report("pty", {
        code,
        name: (station._rbds ? RBDS_TYPE_NAMES : RDS_TYPE_NAMES).split(",")[code],
      });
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

  function takeList(): void {
    const list = frequencyList(blocks, station._rbds);
    if (!list) return;
    const doubtful = corrected & (Errors.B | Errors.C) && lists.indexOf(~checksum) < 0;
    if (!doubtful && !list.transmitter) lists = [];
    if (lists.push(doubtful ? ~checksum : checksum) > Limit.Lists) lists.shift();
    if (!doubtful) station._report("af", list);
  }

  station._handlers[GroupType.FastFlags] = (b, _c, _d, errors) => takeFlags(b, errors);

  station._flags = (b, c, errors) => {
    if (b !== steady[b & 3]) takeFlags(b, errors);
    if (b < BlockB.VersionB) {
      // The name's segment numbers show whether a pair went missing.
      if (((b - segment) & 3) ^ 1) left = 0;
      segment = b;
      if (c >> 8 >= Code.Count && c >> 8 < Code.Am) {
        blocks = [];
        checksum = corrected = 0;
        left = (c >> 8) - Code.Count + 1;
      }
      if (errors) {
        corrected |= errors;
        if ((errors & Errors.C) === Errors.C) left = 0;
      }
      if (left > 0) {
        blocks.push(c);
        checksum = (checksum * 61 + c) & 0xffffff;
        left -= c >> 8 === Code.Am ? 1 : 2;
        if (left < 1 && lists.indexOf(checksum) < 0) takeList();
      }
    } else if (b < BlockB.FirstAfterBasic) segment = b;
    return programme;
  };
}
