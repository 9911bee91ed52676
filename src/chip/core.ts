// The private contract between the chip layer and the modes.
//
// Work on the chip is a job, made of steps. A step may end with one call of `_send`, `_sleep`,
// `_write`, `_tune` or `_park`, naming the step that follows. A step that makes no such call ends
// the job, and what it returns resolves the job's promise. A step that throws rejects it.
import type { Bus } from "../bus/bus.js";
import type { Chip, ChipOptions } from "./chip.js";
import type { Identity } from "./identity.js";
import type { Patch } from "./patch.js";

/** `reply` is the whole reply, STATUS first, when the step follows `_send`. */
export type Step = (reply: Uint8Array) => unknown;

/** Property values by ID. The keys 2 to 255 are commands that set state, with ARG1 and ARG2. */
export interface Values {
  [id: number]: number;
}

export const enum Command {
  PowerUp = 0x01,
  GetRevision = 0x10,
  PowerDown = 0x11,
  SetProperty = 0x12,
  GetProperty = 0x13,
  GetInterruptStatus = 0x14,
  PatchArguments = 0x15,
  PatchData = 0x16,
}

export const enum Property {
  InterruptEnable = 0x0001,
  DigitalInputRate = 0x0103,
  DigitalOutputRate = 0x0104,
  ReferenceFrequency = 0x0201,
  ReferencePrescale = 0x0202,
  Volume = 0x4000,
  HardMute = 0x4001,
}

/** Bits of STATUS. The low four are also the enable bits of GPO_IEN. */
export const enum Status {
  TuneComplete = 0x01,
  AudioQuality = 0x02,
  /** RDS in FM and TX, SAME in WB. */
  Data = 0x04,
  SignalQuality = 0x08,
  Error = 0x40,
  ClearToSend = 0x80,
}

/** FUNC of POWER_UP. */
export const enum Component {
  Fm,
  Am,
  Tx,
  Wb,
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
  /** A patch to load at each power-up. */
  _patch?: Patch;
  /** Called at each power-up, before the replay, to fit `_wanted` to the part that answered. */
  _booted?(): void;
  /** Runs ahead of each job until the chip has tuned once: puts it back on its frequency. */
  _restore?(then: Step): void;
}

export interface Job {
  /** Left out, the mode in use, else the first one attached. */
  _mode?: Mode;
  /** The mode that was settled on when the job was admitted. */
  _chosen?: Mode;
  _kind?: Kind;
  /** Whether it, or a job behind it, will tune its mode, which makes `_restore` needless. */
  _tunes?: boolean;
  /**
   * Throws if the request is bad. Runs at the call, and again
   * before the job starts, when the part is sure to be known. It must not touch the bus.
   */
  _admit?(mode?: Mode): void;
  /** Records the request as wanted, once, at the call: a fault may keep the job from running. */
  _want?(): void;
  _start: Step;
  _resolve?(value: unknown): void;
  _reject?(error: Error): void;
}

export interface Core {
  _chip: Chip;
  _bus: Bus;
  _options: ChipOptions;
  /** Trait bits; 0 until the part is known. */
  _traits: number;
  _identity?: Identity;
  /** Wanted in every mode that has them: clock, volume, mute and GPO pins. */
  _shared: Values;
  /** The mode that the user last asked for, and that recovery brings back. */
  _wantedMode?: Mode;
  _firstMode?: Mode;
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
  _fault?: Error & { code: string };

  /** Queues a job. */
  _run<Result>(job: Job): Promise<Result>;
  /**
   * Sends a command. `length` counts the bytes of the reply, STATUS included.
   * Without `bytes`, only waits for the reply: the step has itself just repeated the last command.
   */
  _send(bytes: ArrayLike<number> | undefined, length: number, then?: Step): void;
  /** Keeps the chip to this job for a while. */
  _sleep(ms: number, then: Step): void;
  /** Waits `ms` at most for STC, or just waits. */
  _park(wait: Wait, ms: number, then: Step): void;
  /** Notes a pulse on INT. */
  _pulse(): void;

  /** Sends values, and records those that are not shared as wanted in the active mode. */
  _write(values: Values, then?: Step): void;
  /** Lets the crystal and the properties settle, sends a tuning command, and waits for STC. */
  _tune(bytes: number[], wait: Wait, ms: number, then: Step): void;
  /** Throws UNSUPPORTED, naming the part, if it is known to lack any of these traits. */
  _need(traits: number, what: string): void;
  /** Checks a job against the part, and settles on its mode. */
  _admit(job: Job): Mode | undefined;
  /** The first step of a job: brings the chip into the job's mode, then starts it. */
  _prepare(job: Job): void;
  _powerDown(then?: Step): void;
  /** Holds the chip in reset, from which the next job starts afresh. */
  _reset(): void;
}
