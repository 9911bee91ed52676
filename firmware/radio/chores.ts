// Work that can wait a little: storing, decoding text, drawing. Espruino runs all the timers that are
// due in one turn of its event loop, and sees to no pin meanwhile. So each chore gets a turn to itself,
// one in which the driver does nothing. A chore should take 20 ms at most.
import { type Chip, type Pace, paceOf } from "../../src/embedding.js";

export const enum Place {
  Last,
  First,
}

const enum Turns {
  /** The driver goes first, but no more often than this running. */
  Waiting = 3,
}

const enum Ms {
  /** A driver with more to do is left alone for this long. */
  Patience = 45,
}

const enum Limit {
  /** With more chores than this the driver waits, since each holds on to variables. */
  Backlog = 2,
}

/** In variables. A new station leaves the most, and brings eight chores. */
const enum Garbage {
  OfChore = 90,
  OfRequest = 500,
}

type Work = (a?: unknown, b?: unknown, c?: unknown) => unknown;

const chores: [work: Work, a: unknown, b: unknown, c: unknown][] = [];
/** What is done when no chore waits, for as long as it gives true. */
let pastime: (() => unknown) | false | undefined;
let isPlanned: unknown;
let pace: Pace;
let seenSlice: number;
let isTurnUsed = false;
let waited = 0;

/** `_done` hears of work, and of how much garbage it may have left. @hooks */
export const choreHooks: { _done?(variables: number): void } = {};

export function startChores(chip: Chip): void {
  pace = paceOf(chip);
}

/** @busy */
function plan(ms?: number): void {
  seenSlice = isTurnUsed ? 0 : pace._sliceEnd;
  isTurnUsed = false;
  isPlanned = setTimeout(takeTurn, ms || 0);
}

/** @apart */
function doChore(): void {
  const chore = chores.shift()!;
  if (chores[0] || pastime) plan();
  chore[0](chore[1], chore[2], chore[3]);
  if (choreHooks._done) choreHooks._done(Garbage.OfChore);
}

/**
 * The driver has worked since the last look, or is about to. Says whether it keeps the turn.
 * @apart
 * @busy
 */
function giveWay(): boolean {
  const isDue = ++waited > Turns.Waiting || chores[Limit.Backlog];
  if (isDue) pace._isLate = true;
  if (isDue && seenSlice === pace._sliceEnd) return false;
  plan(isDue || !pace._woken ? 0 : Ms.Patience);
  return true;
}

/** @busy */
function takeTurn(): void {
  if ((pace._woken || seenSlice !== pace._sliceEnd) && giveWay()) return;
  isPlanned = waited = 0;
  if (chores[0]) doChore();
  else if (!(pastime as () => unknown)()) pastime = false;
  else if (!isPlanned) plan();
}

/**
 * Has `work` called in a later turn.
 * @busy
 */
export function later<A, B, C>(
  work: (a: A, b: B, c: C) => unknown,
  place?: Place,
  a?: A,
  b?: B,
  c?: C,
): void {
  chores[place ? "unshift" : "push"]([work as Work, a, b, c]);
  if (!isPlanned) plan();
}

/** Has `step` called in each spare turn, until it gives false. There is one of these: the screen's. */
export function inSpareTurns(step: () => unknown): void {
  pastime = step;
  if (!isPlanned) plan();
}

/** Keeps out of this turn, which is long enough, whatever was due in it. */
export function putOffOthers(): void {
  if (pace._woken) pace._isLate = true;
  seenSlice = 0;
}

/** The same for whatever comes due later in it too, as it can after a typed call. That costs a turn. */
export function useUpTurn(): void {
  pace._isLate = true;
  seenSlice = 0;
  isTurnUsed = !isPlanned;
}

/**
 * Resolves with `value` in a turn of its own, for the sake of what follows. It goes ahead of the chores
 * that wait, earlier ones of its kind too, unless it `keepsOrder`.
 */
export function inOwnTurn<Value>(value?: Value, keepsOrder?: boolean): Promise<Value> {
  if (choreHooks._done) choreHooks._done(Garbage.OfRequest);
  return new Promise((resolve) => later(resolve, keepsOrder ? Place.Last : Place.First, value));
}

/** @inline */
export function doChoresWait(): boolean {
  return !!chores[0];
}
