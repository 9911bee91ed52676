// The add-on Si47xxRDSData: programme type and flags, alternative frequencies, clock time, RT+ and
// call signs.

import { HAS_CALL_SIGNS, HAS_RDS_EXTRA, HAS_RT_PLUS } from "../features.inline.js";
import { attachBasic } from "./basic.js";
import { reportCallSign } from "./callsign.js";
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

const enum Clock {
  /** 1970-01-01 as a modified Julian day. */
  Epoch = 40587,
  /** In half hours. No place on Earth is this far from UTC. */
  TooFar = 30,
}

/** Group 4A. A corrected time counts only if it is the last one again, or the minute after. */
function clockTime(station: Station): GroupHandler {
  let previous = 0;
  return (b, c, d, errors) => {
    const day = (((b & 3) << 15) | (c >> 1)) - Clock.Epoch;
    const hour = ((c & 1) << 4) | (d >> 12);
    const minute = (d >> 6) & 63;
    const offset = d & 31;
    if (errors & (errors >> 1) & 5 || day < 1 || hour > 23 || minute > 59 || offset >= Clock.TooFar)
      return;
    const utc = day * 1440 + hour * 60 + minute;
    const step = utc * 64 + (d & 63) - previous;
    previous += step;
    if (errors & Errors.BCD && step && step !== 64) return;
    const format = (minutes: number): string => new Date(minutes * 60000).toISOString();
    const behind = d & 32 && offset;
    station._report(
      "ct",
      format(utc + (behind ? -30 : 30) * offset).substr(0, 19) +
        (behind ? "-" : "+") +
        format(30 * offset).substr(11, 5),
    );
  };
}

/**
 * RT+ tags point into the RadioText, and those for the next text may come before any of it does.
 * So only the first clean tags after a text are used at once. Others must still be on the air after
 * the text has come round again.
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
    const tag = (type: number, start: number, length: number): void => {
      const part = _unpad(_fromRds(text.substr(start & 63, length + 1)));
      if (type && part) tags[CONTENT_TYPES[type] || type] = part;
    };
    tag(((b & 7) << 3) | (c >> 13), c >> 7, (c >> 1) & 63);
    tag(((c & 1) << 5) | (d >> 11), d >> 5, d & 31);
    const value: TextTags = { running: !!(b & 8) };
    for (const name in tags) value[name] = tags[name];
    station._report("rtplus", value);
  };
}

export function attach(station: Station): void {
  const handlers = station._handlers;
  attachBasic(station);
  handlers[GroupType.Clock] = clockTime(station);
  if (HAS_RT_PLUS || HAS_RDS_EXTRA) {
    let tagsPlaced: boolean;
    // 3A names the group that carries an application, which must be a free one of version A.
    handlers[GroupType.OpenData] = (b, c, d, errors) => {
      if (handlers[(b &= 31)] || errors & Errors.BCD || b & 1 || b < GroupType.Clock) return;
      if (HAS_RT_PLUS && d === Application.RadioTextPlus && !tagsPlaced) {
        tagsPlaced = true;
        handlers[b] = radioTextPlus(station);
      } else if (HAS_RDS_EXTRA && d === Application.EnhancedRadioText && station._enhancedText) {
        handlers[b] = station._enhancedText(c);
        station._enhancedText = undefined;
      }
    };
  }
  if (HAS_CALL_SIGNS && station._rbds) reportCallSign(station);
}
