// Si47xxSAME: header bursts in, alerts out. It has no bus and no timers, so it suits any tuner.
//
// - A message is up to three bursts. It closes with the third, or when the tuner says so (AN332,
//   WB_SAME_STATUS): at the tone, at the end marker, or after six quiet seconds.
// - Two bursts that agree firmly raise the alert without waiting for the third.
// - A flawless burst that the other two contradict in several places belongs to another message,
//   which followed or went before with no pause.

import type { Slice } from "../slices.js";
import { keep, type Kept } from "./active.js";
import { classify, Rank } from "./events.js";
import { isLegible, parse, type Header } from "./header.js";
import { areCounties, match, withCounty } from "./locations.js";
import type { ActiveAlert, Alert } from "./types.js";
import { vote, type Burst } from "./vote.js";

export type { ActiveAlert, Alert, Severity } from "./types.js";

export interface DecoderOptions {
  /** Up to 31 PSSCCC codes. With none, every location matches. */
  counties?: string[];
  /** Seconds since 1970, such as `getTime`. Without it, purge times count from arrival. */
  clock?: () => number;
  /** @internal The alerts to begin with, gravest first. */
  _kept?: Kept[];
  /** @internal Hears of each new alert just after the listener, with what it does not get. */
  _raised?(alert: Alert, kept: Kept, isSure: boolean): void;
}

/**
 * Hears of every legible message. `isNew` means: raise it. It is false for a repeat, for another
 * area and for transmitter control.
 */
export type Listener = (alert: Alert, isNew: boolean) => void;

export interface Decoder {
  /**
   * Takes the bytes that follow `ZCZC`; those past 255 are ignored. `confidences` has one word for
   * every 8 bytes, 2 bits a byte, lowest bits first, from 0 (low) to 3.
   */
  burst(text: string, confidences?: ArrayLike<number>): void;
  /** Ends the message: call it at the tone, the end marker, or 6 s after the last burst. */
  close(): void;
  /** Does a slice of the work that `burst` and `close` leave. Call it until it returns false. */
  work(): boolean;
  /** Lets time pass for the active alerts, and gives those that expire. */
  age(minutes: number): ActiveAlert[];
  /** The alerts that have not expired, at most 8, gravest first. */
  alerts(): ActiveAlert[];
  /** @internal Takes other counties, which must be valid. */
  _listenFor(counties: string[]): void;
}

const enum Limit {
  BurstBytes = 255,
  /** Calls of `burst` and `close` that may wait for `work`. A further one does the work itself. */
  Waiting = 6,
  /** Confident differences that make a burst another message's. Noise seldom gives so many. */
  Dissent = 4,
}

/** @busy */
function publish(kept: Kept): ActiveAlert {
  return {
    event: kept._key.substr(0, 3),
    name: kept._name,
    severity: kept._severity,
    minutes: kept._minutes,
  };
}

/** @factory */
export function create(listener: Listener, options: DecoderOptions = {}): Decoder {
  /** The locations that concern the listener, and the counties that are yet to be added to them. */
  let wanted: string;
  let unread: string[];
  /** Bursts, and undefined for each `close`. */
  const waiting: (Burst | undefined)[] = [];
  let kept = options._kept || [];
  let bursts: Burst[] = [];
  /** The length of the header that the first two bursts have raised, or 0. */
  let raised = 0;
  /** The stage in hand, what it has come to, and what follows it. */
  let stage: Slice<unknown> | undefined;
  let result: unknown;
  let next: ((result: never) => void) | undefined;

  function run<Result>(slice: Slice<Result>, then: (result: Result) => void): void {
    stage = slice;
    next = then;
  }

  function read(voters: Burst[], isFinal: boolean, then: (header: Header) => void): void {
    run(vote(voters, isFinal), (reading) => run(parse(reading), then));
  }

  function raise(header: Header): void {
    if (!isLegible(header)) return;
    run(classify(header), () =>
      run(match(header, wanted), (isMatch) => {
        const alert = header._alert;
        alert.header = "ZCZC" + header._text;
        run(
          isMatch && header._rank < Rank.Control
            ? keep(kept, header, options.clock ? options.clock() : 0)
            : () => false as const,
          (entry) => {
            listener(alert, !!entry);
            if (entry && options._raised) options._raised(alert, entry, header._isSure);
          },
        );
      }),
    );
  }

  function finish(): void {
    const voters = bursts;
    const length = raised;
    bursts = [];
    raised = 0;
    // Once raised, only a third burst that differs is worth a look.
    const last = voters[length ? 2 : 0];
    if (!last || (length && last._text.substr(0, length) === voters[0]._text.substr(0, length)))
      return;
    // What an earlier vote held against a lone burst stays: it could have been noise after all.
    const isDisputed = voters.length < 2 && voters[0]._dissent > 0;
    voters.forEach((burst) => (burst._dissent = 0));
    read(voters, true, (header) => {
      const strays = voters.filter((burst) => burst._dissent);
      const stray = strays[0];
      if (strays.length === 1 && stray._dissent >= Limit.Dissent && stray !== voters[1]) {
        if (stray === voters[0]) waiting.unshift(stray, undefined);
        else waiting.unshift(stray);
      }
      if (isDisputed) {
        if (header._alert.damaged) return;
        header._alert.damaged = true;
      }
      if (!length) raise(header);
    });
  }

  function work(): boolean {
    if (unread[0]) wanted = withCounty(wanted, unread.pop()!);
    else if (stage) {
      if ((result = stage()) !== undefined) stage = undefined;
    } else if (next) {
      const then = next;
      next = undefined;
      then(result as never);
      result = undefined;
    } else if (!waiting.length) return false;
    else {
      const burst = waiting.shift();
      if (!burst || bursts.push(burst) > 2) finish();
      else if (bursts.length > 1) {
        read(bursts, false, (header) => {
          if (header._alert.damaged) return;
          raised = header._text.length;
          raise(header);
        });
      }
    }
    return true;
  }

  function enqueue(burst?: Burst): void {
    while (waiting.length >= Limit.Waiting) work();
    waiting.push(burst);
  }

  function listenFor(counties: string[]): void {
    wanted = counties[0] ? "?00000" : "??????";
    unread = counties.slice();
  }

  if (options.counties && !areCounties(options.counties)) {
    const error: Error & { code?: string } = new Error('counties: up to 31 codes like "037183"');
    error.code = "RANGE";
    throw error;
  }
  listenFor(options.counties || []);

  return {
    burst(text, confidences) {
      enqueue({ _text: text.substr(0, Limit.BurstBytes), _confidences: confidences, _dissent: 0 });
    },
    close() {
      enqueue();
    },
    work,
    _listenFor: listenFor,
    age(minutes) {
      const expired = kept.filter((alert) => (alert._minutes -= minutes) <= 0);
      kept = kept.filter((alert) => alert._minutes > 0);
      return expired.map(publish);
    },
    /** @busy */
    alerts: () => kept.map(publish),
  };
}
