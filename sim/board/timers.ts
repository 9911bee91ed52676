import type { Clock, Timer } from "../clock.js";
import type { Task } from "./harness/types.js";
import { nextId } from "./machine.js";

const SHORTEST_MS = 0.1;

interface Entry {
  /** The virtual time at which it is due. */
  time: number;
  interval: number | undefined;
  alarm?: Timer;
}

/** `setTimeout` and `setInterval`. Their callbacks stay with the interpreter, under the same ids. */
export class Timers {
  readonly #entries = new Map<number, Entry>();
  /** The intervals that have run in this turn of the event loop. */
  readonly #served: Entry[] = [];
  #running: [number, Entry] | undefined;

  constructor(
    private readonly clock: Clock,
    /** Called when a timer falls due. */
    private readonly wake: () => void,
  ) {}

  get count(): number {
    return this.#entries.size;
  }

  add(ms: number, repeats: boolean): number {
    const delay = ms >= SHORTEST_MS ? ms : SHORTEST_MS;
    const id = nextId(this.#entries);
    const entry = { time: this.clock.now + delay, interval: repeats ? delay : undefined };
    this.#entries.set(id, entry);
    this.#arm(entry);
    return id;
  }

  changeInterval(id: number, ms: number): boolean {
    const entry = this.#entries.get(id);
    if (!entry) return false;
    entry.interval = Math.max(ms, SHORTEST_MS);
    entry.time = this.clock.now + (this.#running?.[1] === entry ? 0 : entry.interval);
    this.#arm(entry);
    return true;
  }

  remove(id: number): void {
    this.#entries.get(id)?.alarm?.cancel();
    this.#entries.delete(id);
  }

  clear(): void {
    for (const id of this.#entries.keys()) this.remove(id);
  }

  /** The oldest timer that was due by `time`. It keeps its id until `finish`. */
  take(time: number): Task | undefined {
    for (const [id, entry] of this.#entries) {
      if (entry.time > time || !entry.alarm) continue;
      entry.alarm.cancel();
      entry.alarm = undefined;
      this.#running = [id, entry];
      return { timer: id };
    }
    return undefined;
  }

  /** Retires the timer that was last taken. A late interval catches up, one call to a turn. */
  finish(): void {
    if (!this.#running) return;
    const [id, entry] = this.#running;
    this.#running = undefined;
    if (this.#entries.get(id) !== entry) return;
    if (entry.interval === undefined) return this.remove(id);
    entry.time += entry.interval;
    entry.alarm = undefined;
    this.#served.push(entry);
  }

  /** Lets the intervals that ran in this turn of the event loop run again. */
  endTurn(): void {
    this.finish();
    for (const entry of this.#served.splice(0)) this.#arm(entry);
  }

  #arm(entry: Entry): void {
    entry.alarm?.cancel();
    entry.alarm = this.clock.at(entry.time, this.wake);
  }
}
