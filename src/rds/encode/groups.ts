// Names, RadioText, RT+ and clock time as RDS groups.
//
// A group here is a string of six bytes, blocks B to D. TP and PTY are left at 0 for the
// transmitter to fill in, and block A is its PI.
import { failure } from "../../errors.js";

export const enum Size {
  Name = 8,
  Names = 12,
  Text = 64,
  Group = 6,
  /** Bytes of UTF-8 that are worth converting. */
  Input = 400,
}

const enum BlockB {
  OpenData = 0x3000,
  Clock = 0x4000,
  /** 11A, the usual carrier of RT+. */
  Tags = 0xb000,
}

const enum Content {
  Title = 1,
  Artist = 4,
}

/**
 * Names of 8 bytes each, end to end, from text in the RDS character set, split at word breaks.
 * It stops at one name too many.
 */
export function splitNames(text: string): string {
  let names = "";
  do {
    const space = text.length > Size.Name ? text.substr(0, Size.Name + 1).lastIndexOf(" ") : 0;
    let end = space > 0 ? space : Size.Name;
    names += (text.substr(0, end) + "        ").substr(0, Size.Name);
    while (text[end] === " ") end++;
    text = text.substr(end);
  } while (text && names.length <= Size.Names * Size.Name);
  return names;
}

/** How many groups 2A carry this text and its terminator. */
export function textGroupCount(text: string | undefined): number {
  return text === undefined ? 0 : Math.min(text.length / 4 + 1, Size.Text / 4) | 0;
}

/** One group 2A of text in the RDS character set. `flag` is the A/B flag, 0 or 1. */
export function textGroup(text: string, flag: number, segment: number): string {
  return String.fromCharCode(0x20, (flag << 4) | segment) + (text + "\r   ").substr(segment * 4, 4);
}

/**
 * @busy
 */
export function group(b: number, c: number, d: number): string {
  return String.fromCharCode(b >> 8, b & 255, (c >> 8) & 255, c & 255, (d >> 8) & 255, d & 255);
}

/**
 * The announcement of RT+, then the tags that mark `title` and `artist` within `text`, all in the
 * RDS character set. With neither, the groups say that no item is running.
 */
export function tagGroups(text: string, title: string, artist: string, toggle: number): string {
  // Content type, start and length less one, 6 bits each.
  const tag = (name: string, content: Content, part: string, start: number): number => {
    if (start < 0) throw failure("RANGE", "rt must contain the " + name);
    return part ? (content << 12) | (start << 6) | (part.length - 1) : 0;
  };
  // The ending keeps Espruino's indexOf() from matching part of the artist at the end of the text.
  const tags = [
    tag("title", Content.Title, title, title ? text.lastIndexOf(title) : 0),
    tag("artist", Content.Artist, artist, artist ? (text + "\r").indexOf(artist) : 0),
  ];
  // The second tag has only 5 bits for its length.
  if (artist.length > 32 || !title) tags.reverse();
  const [first, second] = tags;
  if (second & 32) throw failure("RANGE", "title or artist must be 32 characters at most");
  return (
    group(BlockB.OpenData | (BlockB.Tags >> 11), 0, 0x4bd7) +
    group(
      BlockB.Tags | (toggle << 4) | (first ? 8 : 0) | (first >> 15),
      (first << 1) | (second >> 17),
      ((second >> 6) << 5) | (second & 31),
    )
  );
}

/** Group 4A. `minutes` counts from 1970 in UTC, and `offset` is how many local time is ahead. */
export function clockGroup(minutes: number, offset: number): string {
  const day = Math.floor(minutes / 1440) + 40587;
  const hour = Math.floor(minutes / 60) % 24;
  const halfHours = Math.round(Math.abs(offset) / 30);
  return group(
    BlockB.Clock | (day >> 15),
    (day << 1) | (hour >> 4),
    (hour << 12) | ((minutes % 60) << 6) | (offset < 0 ? 32 : 0) | halfHours,
  );
}
