// Open data applications, which group 3A announces: RT+ here, and eRT if its add-on is there.

import { _fromRds, _unpad } from "./decoder.js";
import { CONTENT_TYPES } from "./names.inline.js";
import { Errors, GroupType, type GroupHandler, type Station, type TextTags } from "./types.js";

const enum Application {
  RadioTextPlus = 0x4bd7,
  EnhancedRadioText = 0x6552,
}

const enum Limit {
  /** Different RT+ groups for one text. */
  TagGroups = 8,
}

/**
 * RT+ tags point into the RadioText, and those for the next text may come before any of it does.
 * So only the first clean tags after a text are used at once. Others must still be on the air after
 * the text has come round again.
 * @factory
 */
function radioTextPlus(station: Station): GroupHandler {
  let tagged: string | undefined;
  /** The groups heard for this text, and the pass of the text from which each may be used. */
  let groups: number[] = [];
  let due: number[] = [];
  let tags: Record<string, string> = {};
  return (b, c, d, errors) => {
    const text = station._radioText._whole;
    if (!text || errors & (errors >> 1) & 5) return;
    if (text !== tagged) {
      tagged = text;
      groups = [];
      due = [];
      tags = {};
    }
    const passes = station._radioText._passes;
    const group = ((b & 31) * 65536 + c) * 65536 + d;
    let at = groups.indexOf(group);
    if (at < 0) {
      if (groups.length >= Limit.TagGroups) return;
      at = groups.push(group) - 1;
      due[at] = at || errors & Errors.BCD ? passes + 2 : 0;
    }
    if (passes < due[at]) return;
    due[at] = Infinity;
    const found = tags;
    station._later(() => {
      const tag = (type: number, start: number, length: number): void => {
        const part = _unpad(_fromRds(text.substr(start & 63, length + 1)));
        if (type && part) found[CONTENT_TYPES[type] || type] = part;
      };
      tag(((b & 7) << 3) | (c >> 13), c >> 7, (c >> 1) & 63);
      tag(((c & 1) << 5) | (d >> 11), d >> 5, d & 31);
      const value: TextTags = { running: !!(b & 8) };
      for (const name in found) value[name] = found[name];
      station._report("rtplus", value);
    }, 0);
  };
}

/** @factory */
export function attachOpenData(station: Station): void {
  const handlers = station._handlers;
  let tagsPlaced: boolean;
  // 3A names the group that carries an application, which must be a free one of version A.
  handlers[GroupType.OpenData] = (b, c, d, errors) => {
    if (handlers[(b &= 31)] || errors & Errors.BCD || b & 1 || b < GroupType.Clock) return;
    if (d === Application.RadioTextPlus && !tagsPlaced) {
      tagsPlaced = true;
      handlers[b] = radioTextPlus(station);
    } else if (d === Application.EnhancedRadioText && station._enhancedText) {
      handlers[b] = station._enhancedText(c);
      station._enhancedText = undefined;
    }
  };
}
