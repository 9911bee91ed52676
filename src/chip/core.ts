// The private contract between the chip layer and the modes.
//
// Work on the chip is a job, made of steps. A step may end with one call of `_send`, `_sleep`,
// `_hold`, `_apply`, `_startTune` or `_park`, naming the step that follows. A step that makes no such call ends
// the job, and what it returns resolves the job's promise. A step that throws rejects it.
import type { Bus } from "../bus/bus.js";
import type { RadioError } from "../errors.js";
import type { Component } from "./protocol.js";
import type { ChipCalls, ChipOptions, Identity } from "./types.js";

export interface Chip extends ChipCalls {
  /** @internal */
  _core: Core;
}

/** `reply` is the whole reply, STATUS first, when the step follows `_send`. */
export type Step = (reply: Uint8Array) => unknown;

/** Property values by ID. The keys 2 to 255 are commands that set state, with ARG1 and ARG2. */
export interface Values {
  [id: number]: number;
}

export const enum Kind {
  Plain,
  /** The user chose the bytes, so ERR is an answer. In any other job it is a fault. */
  Raw,
  /** Leaves the chip as it is: no power-up, no replay. */
  Passive,
  /** Cancels a seek, and replaces any tune or seek that is still waiting. */
  Seek,
  /** Like Seek, and brings the chip onto a frequency by itself. */
  Tune,
}

export const enum Wait {
  /** For STC, with every other job held back. */
  Tune,
  /** For STC, while other jobs run or cancel this one. */
  Seek,
  /** For the time to pass, while other jobs run or cancel this one. */
  Time,
}

/** One way to use the chip, such as an FM receiver. */
export interface Mode {
  _component: Component;
  /** For messages, such as "FM". */
  _name: string;
  /** Replayed after every power-up. */
  _wanted: Values;
  /** The step that serves each enabled Status bit but STC. It must acknowledge the bit. */
  _interrupts: { [bit: number]: Step };
  /** OPMODE, if not analog audio. */
  _opmode?: number;
  /** Traits that the part must have beside the component. */
  _needs?: number;
  /** Throws if the mode could not be entered. It must not touch the bus. */
  _checkBoot?(): void;
  /** Powers up in a way of its own. It calls `started` as it sends `powerUp`; `then` gets GET_REV. */
  _boot?(powerUp: number[], started: (crystalMs?: number) => void, then: Step): void;
  /** A step of each power-up, before the replay, that fits `_wanted` to the part that answered. */
  _booted?(): void;
  /** Runs ahead of each job until the chip has tuned once: puts it back on its frequency. */
  _restore?(then: Step): void;
  /** A tune that was recorded as wanted has been refused after all, once the part was known. */
  _refused?(kHz: number): void;
}

/** A few milliseconds of work, which gives the next few. */
export type Study = () => Study | undefined;

export interface Job {
  /** Left out, the mode last used, else the first one attached. */
  _mode?: Mode;
  _kind?: Kind;
  /** Work that has to be done before `_admit`. */
  _study?: Study;
  /**
   * Throws if the request is bad. Runs as the job is taken in, and again if it cannot start at
   * once, since the part may be known better by then. It must not touch the bus.
   */
  _admit?(mode?: Mode): void;
  /** Records the request as wanted, once, as it is taken in: a fault may keep it from running. */
  _want?(): void;
  /** Without it, the job is only its study, which has to resolve it. */
  _start?: Step;

  /** Where a receiver's tune is to go. */
  _kHz?: number;

  // The queue's own.
  /** The job that was asked for after it. */
  _later?: Job;
  /** The mode that was settled on when the job was admitted. */
  _chosen?: Mode;
  _resolve?(value?: unknown): void;
  _reject?(error: unknown): void;
}

export interface Wiring extends ChipOptions {
  /** Set while the chip runs from a power-up that the driver did not send: see ignite.ts. */
  _takeOver?(core: Core, mode?: Mode): void;
}

/** What is known of the chip. */
export interface State {
  _chip: Chip;
  _bus: Bus;
  _wiring: Wiring;
  /** Trait bits; 0 until the part is known. */
  _traits: number;
  _identity?: Identity;
  /** Wanted in every mode that has them: clock, volume, mute and GPO pins. */
  _shared: Values;
  /** The mode that the user last asked for, and that recovery brings back. None while powered down. */
  _wantedMode?: Mode;
  /** The mode for a job that names none. */
  _usualMode?: Mode;
  /** The mode that the chip is powered up in. */
  _active?: Mode;
  /** Whether the chip has finished a tune since it powered up. */
  _clocked?: boolean;
  /** Whether the chip has told its identity since it was last released from reset. */
  _answering?: boolean;
  /** Whether the latest interrupt came with a pulse on INT. If not, the driver polls. */
  _pulsing?: boolean;
  /** Set by each health check and each attempt at recovery, for a watchdog to see and clear. */
  _alive?: boolean;
  /** The fault that lasts. */
  _fault?: RadioError;
  /** While set, gives the error that a command's refusal stands for. */
  _refusal?(): RadioError;
}

/** What queue.ts adds. */
export interface Queue {
  /** The last of the inbox: the jobs that have been asked for and not yet looked at. */
  _newest?: Job;
  /** Jobs that have been admitted, and wait their turn. */
  _jobs: Job[];
  /** Only notes the job. It is checked and run from the event loop, on an empty stack. */
  _run<Result>(job: Job): Promise<Result>;
  /** Whether a timer of 0 ms is about to run a slice of the queue's work. */
  _woken: unknown;
  /** Set to have that slice put off by one turn of the event loop. */
  _isLate?: unknown;
  /** Sends a command, and reads its reply for `then`. `length` counts those bytes, STATUS included. */
  _send(bytes: ArrayLike<number>, length: number, then?: Step): void;
  /** The second half of `_send`, for a step that has itself just repeated the last command. */
  _receive(length: number, then: Step, waitedMs: 0): void;
  /** By getTime(), when a step that loops should end. */
  _sliceEnd: number;
  /** Keeps the chip to this job for a while. With 0 ms, the queue may still yield before `then`. */
  _sleep(ms: number, then: Step): void;
  /** The same until `_resume`. */
  _hold(then: Step): void;
  _resume(): void;
  /** Waits `ms` at most for STC, or just waits. */
  _park(wait: Wait, ms: number, then: Step): void;
  /** Notes a pulse on INT. */
  _pulse(): void;
}

/** What power.ts adds. */
export interface Power {
  /** Sends values, and records those that are not shared as wanted in the active mode. */
  _apply(values: Values, then?: Step): void;
  /** Lets the crystal and the properties settle, sends a tuning command, and waits for STC. */
  _startTune(bytes: number[], wait: Wait, ms: number, then: Step): void;
  /** Throws UNSUPPORTED, naming the part, if it is known to lack any of these traits. */
  _need(traits: number, what: string): void;
  /** Checks a job against the part, and settles on its mode. */
  _settle(job: Job): Mode | undefined;
  /** A step of a job: brings the chip into the job's mode, then starts it. */
  _prepare(job: Job): void;
  _powerDown(then?: Step): void;
  /** Holds the chip in reset, from which the next job starts afresh. */
  _reset(): void;
}

export interface Core extends State, Queue, Power {}
