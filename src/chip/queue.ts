// The one command queue: takes requests in, runs them step by step, serves interrupts between them,
// gives every wait a deadline, and turns a failure into a reset and a replay.
//
// Deadlines count timer periods, because setTime() moves getTime() but not the timers.
//
// Every tune and every RDS group passes through here, and Espruino spends time on each token, even
// on those that it skips. So what is rare has a function to itself. An array's length and methods
// cost as much as twenty tokens, hence `jobs[0]`, and an inbox whose jobs link to one another.
import { failure, type RadioError } from "../errors.js";
import { restart, type Timer } from "../timer.js";
import { type Core, type Job, Kind, type Step, Wait } from "./core.js";
import { Command, Property, Status } from "./protocol.js";

const enum Limit {
  Jobs = 32,
}

const enum Seconds {
  /** tCTS, and so the longest busy-wait. */
  ClearToSend = 0.0003,
  /** No further step starts after this long without yielding. */
  Slice = 0.009,
}

const enum Ms {
  /** Half of POWER_UP's 110 ms. */
  PowerUpPoll = 55,
  LatePoll = 2,
  ClearToSendDeadline = 220,
  /** In case the pulse that ends a tune or seek is lost. Most tunes are over by then. */
  LostPulsePoll = 95,
  /** Without pulses. The RDS FIFO holds 2 s, and SAME bursts are 1 s apart. */
  TunePoll = 2,
  SeekPoll = 40,
  IdlePoll = 100,
  HealthCheck = 2000,
  FirstRetry = 100,
  /** Leaves time for a power-up and a tune within 4 s of a fault's end. */
  LongestRetry = 1600,
}

export function nothing(): void {}

/** @factory */
export function addQueue(core: Core): void {
  const bus = core._bus;
  const now = getTime;
  /** The oldest job of the inbox. */
  let asked: Job | undefined;
  const jobs: Job[] = (core._jobs = []);
  let current: Job | undefined;
  /** The step to run now, or the one that waits for a pause to end. */
  let next: Step | undefined;
  let held: Step | undefined;
  /** The last command, and its reply. */
  let command: ArrayLike<number> = [Command.PowerUp];
  let reply: Uint8Array;

  // The job that has stepped aside to wait, and the interval that looks after it.
  let parked: Job | undefined;
  let parkedWait: Wait;
  let parkedStep: Step | undefined;
  let parkTimer: number;
  let patienceMs: number;

  /** Set when the status is to be read: the step that takes it. */
  let due: Step | undefined;
  /** Status bits that were seen and are not yet served. */
  let pending = 0;
  const pollTimer: Timer = {};
  let retryMs: number = Ms.FirstRetry;

  function wake(): void {
    core._woken = core._woken || setTimeout(work, 0);
  }

  function reject(job: Job | undefined, error: unknown): void {
    if (job && job._reject) job._reject(error);
  }

  function cancel(job: Job | undefined): void {
    reject(job, failure("CANCELLED", "Replaced by a newer request"));
  }

  function unpark(): Job | undefined {
    const job = parked;
    if (job) clearInterval(parkTimer);
    // The step holds its job's closures, some 60 variables after a seek.
    parked = parkedStep = undefined;
    return job;
  }

  /** `waitedMs` counts against the parked job. */
  function poll(waitedMs: number): void {
    patienceMs -= waitedMs;
    due = due || takePolledStatus;
    wake();
  }

  function checkHealth(): void {
    if (core._active) poll(0);
    else if (!core._wantedMode) return;
    else if (!current && !jobs[0]) {
      jobs.push({ _start: nothing });
      wake();
    }
    scheduleCheck();
  }

  function scheduleCheck(): void {
    restart(
      pollTimer,
      !core._active ? retryMs : core._pulsing ? Ms.HealthCheck : Ms.IdlePoll,
      checkHealth,
    );
  }

  /** @busy */
  function receive(length: number, then: Step | undefined, waitedMs: number): void {
    next = then;
    if ((reply = bus._read(length))[0] >> 6 !== Status.Ready) tryAgain(length, then, waitedMs);
  }

  /** For a reply that is not simply ready. It is a step of its own, since a command may be sent from deep down. */
  function tryAgain(length: number, then: Step | undefined, waitedMs: number): void {
    next = () => awaitReply(length, then, waitedMs);
  }

  function awaitReply(length: number, then: Step | undefined, waitedMs: number): void {
    next = then;
    const end = now() + Seconds.ClearToSend;
    do reply = bus._read(length);
    while (reply[0] < Status.ClearToSend && now() < end);
    if (reply[0] >> 6 === Status.Ready) return;
    const ms = command[0] === Command.PowerUp ? Ms.PowerUpPoll : Ms.LatePoll;
    if (reply[0] === 0xff) throw "no answer";
    if (reply[0] >= Status.ClearToSend) {
      throw core._refusal
        ? core._refusal()
        : failure(
            "REJECTED",
            "The chip refused command 0x" +
              command[0].toString(16) +
              ": check the part and the arguments",
          );
    }
    if (waitedMs >= Ms.ClearToSendDeadline) {
      throw failure("TIMEOUT", "No CTS from the chip: check its supply and reset line");
    }
    next = undefined;
    core._sleep(ms, () => receive(length, then, waitedMs + ms));
  }

  /** @busy */
  function takeStatus(): void {
    next = undefined;
    core._alive = true;
    pending = reply[0] & core._active!._wanted[Property.InterruptEnable] & Status.BesideTuning;
    // A job that only paused lets the others go first, or on a slow board they would pile up.
    if (
      parked &&
      (parkedWait === Wait.Time ? patienceMs <= 0 && !jobs[0] : reply[0] & Status.TuneComplete)
    ) {
      next = parkedStep;
      current = unpark();
    }
  }

  /** The status, when no pulse has announced it. */
  function takePolledStatus(): void {
    takeStatus();
    if ((pending || (next && parkedWait !== Wait.Time)) && core._pulsing) {
      core._pulsing = false;
      scheduleCheck();
    }
    if (parked && patienceMs <= 0 && parkedWait !== Wait.Time) {
      throw failure(
        "TIMEOUT",
        "The tune never ended: check the crystal or RCLK, and the clock option",
      );
    }
  }

  function serveInterrupt(): void {
    const bit = pending & -pending;
    pending ^= bit;
    next = core._active!._interrupts[bit];
  }

  function startJob(): void {
    const job = (current = jobs.shift()!);
    const mode = core._settle(job);
    if (parked && (job._kind! > Kind.Raw || mode !== core._active)) cancel(unpark());
    if (mode && mode === core._active && core._clocked) next = job._start;
    else {
      scheduleCheck();
      next = () => core._prepare(job);
    }
  }

  /**
   * What to do when no step is in hand: interrupts first, then the oldest job.
   * @busy
   */
  function choose(): Step | false | undefined {
    if (due && !pending && core._active) {
      core._send([Command.GetInterruptStatus], 1, due);
      due = undefined;
      // Unless CTS is late. This saves a turn of the loop.
      if (next) next(reply);
      return held ? false : next || choose();
    }
    return pending ? serveInterrupt : jobs[0] && (!parked || parkedWait !== Wait.Tune) && startJob;
  }

  /** Checks a request, and lets it join the jobs. */
  function enqueue(job: Job): void {
    if (!job._start) return;
    const replaced =
      job._kind! >= Kind.Seek && jobs.filter((other) => other._kind! >= Kind.Seek)[0];
    if (jobs[Limit.Jobs - 1] && !replaced)
      throw failure("BUSY", "Too many requests: wait for earlier ones");
    core._wantedMode = core._settle(job);
    if (job._want) job._want();
    if (replaced) cancel(jobs.splice(jobs.indexOf(replaced), 1)[0]);
    jobs.push(job);
  }

  /**
   * Takes the oldest request in. If the chip is idle in its mode, it starts at once.
   * @busy
   */
  function takeIn(job: Job): void {
    try {
      if (job._study) return void (job._study = job._study());
      if (
        next ||
        held ||
        parked ||
        jobs[0] ||
        job._later ||
        !core._clocked ||
        (job._mode || 0) !== core._active
      ) {
        enqueue(job);
      } else {
        if (job._admit) job._admit(job._mode);
        if (job._want) job._want();
        next = (current = job)._start;
      }
    } catch (error) {
      reject(job, error);
    }
    if (!(asked = job._later)) core._newest = undefined;
  }

  function recover(): void {
    core._fault = undefined;
    retryMs = Ms.FirstRetry;
    core._chip.emit("recovered");
    scheduleCheck();
  }

  function finish(result: unknown): void {
    if (core._fault && core._active) recover();
    if (current!._resolve) current!._resolve(result);
    current = undefined;
  }

  function fail(thrown: unknown): void {
    let error = thrown as RadioError;
    if (!error.code) error = failure("BUS", "Bus failed: check the wiring (" + thrown + ")");
    const job = current;
    const code = error.code;
    current = next = undefined;
    reject(job, error);
    wake();
    // These are answers to one request, and the chip is none the worse.
    if (
      job &&
      job._reject &&
      (code === "RANGE" ||
        code === "UNSUPPORTED" ||
        (code === "REJECTED" && job._kind === Kind.Raw && core._active))
    ) {
      if (job._kHz) job._mode!._refused!(job._kHz);
      // Its mode was wanted for its sake alone.
      if (!jobs[0] && !core._fault) core._wantedMode = core._active;
      return;
    }

    reject(unpark(), error);
    while (jobs[0]) reject(jobs.shift(), error);
    pending = 0;
    due = undefined;
    core._alive = true;
    core._reset();
    if (!core._fault || core._fault.code !== code) core._chip.emit("fault", error);
    core._fault = error;
    scheduleCheck();
    retryMs = Math.min(retryMs * 2, Ms.LongestRetry);
  }

  /**
   * One slice of the queue's work.
   * @busy
   */
  function work(): unknown {
    core._woken = false;
    if (core._isLate) {
      core._isLate = false;
      return wake();
    }
    const sliceEnd = (core._sliceEnd = now() + Seconds.Slice);
    let step: Step | false | 0 | undefined, result: unknown;
    while (asked) {
      takeIn(asked);
      if (now() > sliceEnd) return wake();
    }
    try {
      while ((step = next || ((due || pending || jobs[0]) && !held && choose()))) {
        next = undefined;
        result = step(reply);
        if (!next && current && !held) finish(result);
        if (now() > sliceEnd) return (next || due || pending || jobs[0]) && wake();
      }
    } catch (thrown) {
      fail(thrown);
    }
  }

  /** @busy */
  core._resume = () => {
    next = held;
    held = undefined;
    wake();
  };

  /** @busy */
  core._send = (bytes, length, then) => {
    bus._write((command = bytes));
    receive(length, then, 0);
  };

  core._receive = receive;

  /** @busy */
  core._sleep = (ms, then) => {
    if (ms > 0) {
      held = then;
      setTimeout(core._resume, ms);
    } else next = then;
  };

  core._hold = (then) => {
    held = then;
  };

  core._park = (wait, ms, then) => {
    if (parked) cancel(unpark());
    parked = current;
    current = undefined;
    parkedStep = then;
    patienceMs = ms;
    if ((parkedWait = wait) !== Wait.Time) {
      ms = core._pulsing ? Ms.LostPulsePoll : wait ? Ms.SeekPoll : Ms.TunePoll;
    }
    parkTimer = setInterval(poll, ms || 1, ms);
  };

  /**
   * One pulse calls this twice, so the work waits for a timer, which runs after both.
   * @busy
   */
  core._pulse = () => {
    core._pulsing = true;
    due = takeStatus;
    core._woken = core._woken || setTimeout(work, 0);
  };

  core._run = <Result>(job: Job) => {
    if (asked) core._newest!._later = job;
    else asked = job;
    core._newest = job;
    wake();
    return new Promise<Result>((resolve, rejectJob) => {
      job._resolve = resolve as (value: unknown) => void;
      job._reject = rejectJob;
    });
  };
}
