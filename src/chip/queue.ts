// The one command queue: runs jobs step by step, serves interrupts between them, gives every wait
// a deadline, and turns a failure into a reset and a replay.
//
// Deadlines count timer periods, because setTime() moves getTime() but not the timers.
import { failure, type RadioError } from "../errors.js";
import { HAS_PATCH, IS_MODULE } from "../features.inline.js";
import { Command, type Core, type Job, Kind, Status, type Step, Wait } from "./core.js";
import { _patchFailure } from "./patch.js";

const enum Limit {
  Jobs = 32,
}

const enum Seconds {
  /** tCTS, and so the longest busy-wait. */
  ClearToSend = 0.0003,
  /** No further step starts after this long without yielding. */
  Slice = 0.008,
}

const enum Ms {
  /** Half of POWER_UP's 110 ms. */
  PowerUpPoll = 55,
  LatePoll = 2,
  ClearToSendDeadline = 220,
  TunePoll = 2,
  SeekPoll = 40,
  /** Without pulses. The RDS FIFO holds 2 s, and SAME bursts are 1 s apart. */
  IdlePoll = 100,
  HealthCheck = 2000,
  FirstRetry = 100,
  /** Leaves time for a power-up and a tune within 4 s of a fault's end. */
  LongestRetry = 1600,
}

export function nothing(): void {}

export function addQueue(core: Core): void {
  const bus = core._bus;
  const jobs: Job[] = [];
  let current: Job | undefined;
  let next: Step | undefined;
  let paused: boolean | undefined;

  // The command in flight.
  let command: ArrayLike<number>;
  let replyLength = 0;
  let waitedMs: number;

  // The job that has stepped aside to wait.
  let parked: Job | undefined;
  let parkedWait: Wait;
  let parkedStep: Step | undefined;
  let patienceMs: number;

  /** Status bits that were seen and are not yet served. */
  let pending = 0;
  let pulsed: boolean | undefined;
  let pollDue: boolean | undefined;
  let pollTimer = 0;
  let pollMs: number;
  let retryMs: number = Ms.FirstRetry;

  function pause(ms: number): void {
    paused = true;
    setTimeout(pump, ms);
  }

  function wake(): void {
    if (!paused) pause(0);
  }

  function reject(job: Job | undefined, error: Error): void {
    if (job && job._reject) job._reject(error);
  }

  function cancel(job: Job | undefined): void {
    reject(job, failure("CANCELLED", "Replaced by a newer request"));
  }

  function schedulePoll(): void {
    let ms: number = core._pulsing ? Ms.HealthCheck : Ms.IdlePoll;
    if (parked) ms = E.clip(patienceMs, 0, core._pulsing || parkedWait ? Ms.SeekPoll : Ms.TunePoll);
    if (!core._active) ms = retryMs;
    // Starting the same period over would let a stream of jobs put the poll off for ever.
    if (ms === pollMs) return;
    pollMs = ms;
    if (pollTimer) clearTimeout(pollTimer);
    pollTimer = setTimeout(() => {
      // Espruino reuses the IDs of timers that have fired.
      pollTimer = 0;
      pollMs = -1;
      patienceMs -= ms;
      if (core._active) pollDue = true;
      else if (!core._wantedMode) return;
      else if (!next && !jobs.length) jobs.push({ _start: nothing });
      schedulePoll();
      if (!paused) pump();
    }, ms);
  }

  function send(bytes: ArrayLike<number> | undefined, length: number, then?: Step): void {
    if (bytes) bus._write((command = bytes));
    replyLength = length;
    waitedMs = 0;
    next = then || nothing;
  }

  /** The reply, or nothing if CTS is still to come. */
  function receive(): Uint8Array | undefined {
    let reply = bus._read(replyLength);
    let end = 0;
    while (reply[0] < Status.ClearToSend) {
      const now = getTime();
      end = end || now + Seconds.ClearToSend;
      if (now > end) break;
      reply = bus._read(replyLength);
    }
    if (reply[0] >> 6 === 2) return reply;
    if (reply[0] === 0xff) throw "no answer";
    if (reply[0] >= Status.ClearToSend) {
      if (HAS_PATCH && !core._active && command.length > 7) throw _patchFailure();
      throw failure(
        "REJECTED",
        "The chip refused command 0x" +
          command[0].toString(16) +
          ": check the part and the arguments",
      );
    }
    if (waitedMs >= Ms.ClearToSendDeadline) {
      throw failure("TIMEOUT", "No CTS from the chip: check its supply and reset line");
    }
    const ms = command[0] === Command.PowerUp ? Ms.PowerUpPoll : Ms.LatePoll;
    waitedMs += ms;
    pause(ms);
    return undefined;
  }

  function readStatus(): void {
    const expected = pulsed;
    const sure =
      !IS_MODULE &&
      !pollDue &&
      !parked &&
      core._active!._wanted[1] === (Status.Data | Status.TuneComplete);
    pulsed = pollDue = false;
    if (!IS_MODULE) core._alive = true;
    // With no tune under way, a pulse can only be for the one other source that is enabled.
    if (sure) {
      core._active!._interrupts[Status.Data](undefined!);
      return;
    }
    send([Command.GetInterruptStatus], 1, (reply) => {
      pending = reply[0] & core._active!._wanted[1] & 0x0e;
      if (parked && parkedWait < Wait.Time) pending |= reply[0] & Status.TuneComplete;
      if (pending && !expected && core._pulsing) {
        core._pulsing = false;
        schedulePoll();
      }
      if (parked && patienceMs <= 0) {
        if (parkedWait === Wait.Time) pending |= Status.TuneComplete;
        if (!(pending & Status.TuneComplete)) {
          throw failure(
            "TIMEOUT",
            "The tune never ended: check the crystal or RCLK, and the clock option",
          );
        }
      }
    });
  }

  /** What to do when no step is in hand: interrupts first, then the oldest job. */
  function choose(): Step | undefined {
    if (pending) {
      const bit = pending & -pending;
      pending ^= bit;
      if (bit > Status.TuneComplete) return core._active!._interrupts[bit] || nothing;
      const step = parkedStep;
      current = parked;
      // The step holds its job's closures, some 60 variables after a seek.
      parked = parkedStep = undefined;
      return step;
    }
    if (core._active && (pulsed || pollDue)) return readStatus;
    if (!jobs.length || (parked && parkedWait === Wait.Tune)) return undefined;
    const job = (current = jobs[0]);
    job._tunes = jobs.some((other) => other._kind === Kind.Tune && other._mode === job._mode);
    jobs.shift();
    return () => {
      const mode = core._admit(job);
      if (parked && (job._kind! > Kind.Raw || mode !== core._active)) {
        cancel(parked);
        parked = undefined;
      }
      core._prepare(job);
    };
  }

  function finish(result: unknown): void {
    if (core._fault && core._active) {
      core._fault = undefined;
      retryMs = Ms.FirstRetry;
      core._chip.emit("recovered");
    }
    if (current!._resolve) current!._resolve(result);
    current = undefined;
    schedulePoll();
  }

  function fail(thrown: unknown): void {
    let error = thrown as RadioError;
    if (!error.code) error = failure("BUS", "Bus failed: check the wiring (" + thrown + ")");
    const job = current;
    current = next = undefined;
    replyLength = 0;
    reject(job, error);
    // These are answers to one request, and the chip is none the worse.
    const code = error.code;
    if (
      job &&
      job._reject &&
      (code === "RANGE" ||
        code === "UNSUPPORTED" ||
        (code === "REJECTED" && job._kind === Kind.Raw && core._active))
    ) {
      // Its mode was wanted for its sake alone.
      if (!jobs.length && !core._fault) core._wantedMode = core._active;
      return;
    }

    jobs
      .splice(0, Limit.Jobs)
      .concat(parked!)
      .forEach((other) => reject(other, error));
    parked = undefined;
    pending = 0;
    if (!IS_MODULE) core._alive = true;
    core._reset();
    if (!core._fault || core._fault.code !== code) core._chip.emit("fault", error);
    core._fault = error;
    schedulePoll();
    retryMs = Math.min(retryMs * 2, Ms.LongestRetry);
  }

  function pump(): void {
    const sliceEnd = getTime() + Seconds.Slice;
    paused = false;
    while (!paused && (next || (next = choose()))) {
      try {
        const reply = replyLength && receive();
        if (paused) return;
        const step = next;
        next = undefined;
        replyLength = 0;
        const result = step(reply as Uint8Array);
        if (current && !next) finish(result);
      } catch (thrown) {
        fail(thrown);
      }
      if (getTime() > sliceEnd) wake();
    }
  }

  core._send = send;

  core._sleep = (ms, then) => {
    next = then;
    if (ms > 0) pause(ms);
  };

  core._park = (wait, ms, then) => {
    cancel(parked);
    parked = current;
    current = undefined;
    parkedWait = wait;
    parkedStep = then;
    patienceMs = ms;
    pollMs = -1;
    schedulePoll();
  };

  // One pulse calls this twice, so the work waits for a timer, which runs after both.
  core._pulse = () => {
    core._pulsing = pulsed = true;
    wake();
  };

  core._run = <Result>(job: Job) =>
    new Promise<Result>((resolve, rejectJob) => {
      job._resolve = resolve as (value: unknown) => void;
      job._reject = rejectJob;
      try {
        const replaced =
          job._kind! >= Kind.Seek && jobs.filter((other) => other._kind! >= Kind.Seek)[0];
        if (jobs.length >= Limit.Jobs && !replaced) {
          throw failure("BUSY", "Too many requests: wait for earlier ones");
        }
        core._wantedMode = core._admit(job);
        if (job._want) job._want();
        if (replaced) cancel(jobs.splice(jobs.indexOf(replaced), 1)[0]);
        jobs.push(job);
        wake();
      } catch (error) {
        rejectJob(error);
      }
    });
}
