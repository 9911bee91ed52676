// What the RDS decoder reports, and what it shares with its add-ons.

/** Block B shifted right by 11: twice the group's number, plus 1 for version B. */
export const enum GroupType {
  Basic = 0,
  BasicB = 1,
  SlowLabels = 2,
  RadioText = 4,
  RadioTextB = 5,
  OpenData = 6,
  Clock = 8,
  TypeName = 20,
  OtherNetwork = 28,
  OtherNetworkB = 29,
  LongName = 30,
  FastFlags = 31,
}

/** Fields of block B. */
export const enum BlockB {
  /** Anything below this is group 0A or 0B. */
  FirstAfterBasic = 0x1000,
  VersionB = 0x800,
  /** TP and PTY, which every group carries. */
  Programme = 0x7e0,
  /** The A/B flag of a text. */
  TextFlag = 0x10,
}

/** Each block's level in the error byte: 0 clean, 1 or 2 corrected, 3 lost (AN332, command 0x24). */
export const enum Errors {
  A = 0xc0,
  B = 0x30,
  C = 0x0c,
  D = 0x03,
  BCD = 0x3f,
}

export interface FrequencyList {
  /** Method B only: the transmitter, in kHz, whose alternatives these are. */
  transmitter?: number;
  /** In kHz. */
  frequencies: number[];
  /** Method B only: regional variants of the programme, in kHz. */
  regional?: number[];
}

export interface TextTags {
  /** Whether the tagged item is still playing. */
  running: boolean;
  [contentType: string]: string | boolean;
}

/** One thing learnt about another network: `ps`; or `tp`, `ta` and perhaps `pty`; or `frequency`. */
export interface OtherNetwork {
  pi: number;
  ps?: string;
  tp?: boolean;
  ta?: boolean;
  pty?: number;
  /** In kHz. */
  frequency?: number;
  /** If present, `frequency` is for listeners who have this network on this one, in kHz. */
  transmitter?: number;
}

/** The last value of each event, under the event's name. Text is UTF-8. */
export interface RdsValues {
  pi?: number;
  ps?: string;
  rt?: string;
  pty?: { code: number; name: string };
  tp?: boolean;
  ta?: boolean;
  music?: boolean;
  di?: { stereo: boolean; artificialHead: boolean; compressed: boolean; dynamicPty: boolean };
  ct?: string;
  af?: FrequencyList;
  rtplus?: TextTags;
  callsign?: string;
  network?: string;
  ecc?: number;
  ptyn?: string;
  eon?: OtherNetwork;
  longps?: string;
  ert?: string;
}

export type TextName = "ps" | "rt" | "ptyn";

export interface RdsOptions {
  /** North America: RBDS programme type names, and call signs. */
  rbds?: boolean;
  /** @internal */
  _later?: Later;
  /** @internal The most bytes of a text to convert in one call of `_later`. */
  _textSlice?: number;
  /** @internal Is to call `step` until that gives false, and before the next group. */
  _stepwise?(step: () => unknown): void;
}

/**
 * Has a function called: at once, or on an empty stack and in a turn of its own; with `isNext`, before
 * any other that waits. It is for the work that is dear or deep, and whose outcome no later group
 * depends on.
 */
export type Later = <A, B, C>(
  work: (a: A, b: B, c: C) => void,
  isNext: 0 | 1,
  a?: A,
  b?: B,
  c?: C,
) => void;

export type RdsListener = (name: keyof RdsValues | "group", value: unknown) => void;

export interface RdsDecoder {
  /** Takes four blocks and their error levels, two bits each, with block A's highest. */
  group(a: number, b: number, c: number, d: number, errors: number): void;
  /** Says that groups went missing: at least `count`, which may be 0 if nobody knows. */
  gap(count: number): void;
  /** Whether to emit each group as it came, too: `group`, [a, b, c, d, errors]. Off at first. */
  raw(on: boolean): void;
  /** Forgets the station. Call it on every retune. */
  reset(): void;
  values: RdsValues;
  /** Groups since `reset` that went missing or had no readable block B. */
  lost: number;
}

export interface RdsAddOn {
  /** Runs for each new PI, so whatever it keeps in its closure goes with the station. */
  attach(station: Station): void;
}

/** Block B is never lost here, but may be corrected. */
export type GroupHandler = (b: number, c: number, d: number, errors: number) => void;

/**
 * Sees groups 0, and with a count of -1 the others until the first of those. The count goes up by 1
 * from one segment to the next. Returns the count until which unchanged repeats may be left out.
 */
export type FlagsReader = (b: number, c: number, errors: number, count: number) => number;

/** A text that arrives in segments. */
export interface SegmentedText {
  _take: GroupHandler;
  /** The bytes that end it early. */
  _terminator: string;
  /** Its bytes as broadcast, while there is no sign that it has changed. */
  _whole?: string;
  /** How many times segment 0 has come. */
  _passes: number;
}

/** Counts groups that may have gone by unread. Only differences matter. */
export interface Reception {
  _missed: number;
  _later: Later;
}

export interface Station extends Reception {
  _pi: number;
  _rbds?: boolean;
  /** By GroupType. */
  _handlers: (GroupHandler | undefined)[];
  /** Gets block C of a 3A that announces eRT, and returns the handler for the group that it names. */
  _enhancedText?: (message: number) => GroupHandler;
  _flags?: FlagsReader;
  _radioText: SegmentedText;
  /** Emits bytes of the RDS character set as text. It is for `_later` to call. */
  _reportText(bytes: string, name: TextName, converted?: string): void;
  /** Emits the value at once, if it is news. It is for `_later` to call. */
  _announce<Name extends keyof RdsValues>(name: Name, value: RdsValues[Name]): void;
  /** The same from a group's handler. */
  _report<Name extends keyof RdsValues>(name: Name, value: RdsValues[Name]): void;
}
