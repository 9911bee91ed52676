/** Something that will happen at a virtual time, unless it is cancelled first. */
export interface Timer {
  readonly time: number;
  cancel(): void;
}

class Entry implements Timer {
  constructor(
    readonly time: number,
    readonly order: number,
    public action: (() => void) | undefined,
  ) {}

  cancel(): void {
    this.action = undefined;
  }

  precedes(other: Entry): boolean {
    return this.time < other.time || (this.time === other.time && this.order < other.order);
  }
}

/**
 * Virtual time in fractional milliseconds, shared by chips, air and boards. It jumps from one
 * event to the next, so time in which nothing happens costs nothing. Events due at the same time
 * run in the order in which they were scheduled.
 */
export class Clock {
  #now = 0;
  #scheduled = 0;
  /** A binary heap, earliest first. Cancelled entries leave when they reach the top. */
  readonly #heap: Entry[] = [];

  get now(): number {
    return this.#now;
  }

  /** Runs `action` at `time`, or at the next advance if that time has passed. */
  at(time: number, action: () => void): Timer {
    if (Number.isNaN(time)) throw new RangeError("A scheduled time must be a number.");
    const entry = new Entry(Math.max(time, this.#now), this.#scheduled++, action);
    const heap = this.#heap;
    let index = heap.length;
    while (index > 0 && entry.precedes(heap[(index - 1) >> 1])) {
      heap[index] = heap[(index - 1) >> 1];
      index = (index - 1) >> 1;
    }
    heap[index] = entry;
    return entry;
  }

  after(delay: number, action: () => void): Timer {
    return this.at(this.#now + delay, action);
  }

  /** The time of the next event, or Infinity if there is none. */
  nextTime(): number {
    const heap = this.#heap;
    while (heap.length > 0 && !heap[0].action) this.#removeFirst();
    return heap.length > 0 ? heap[0].time : Infinity;
  }

  /** Moves to the next event and runs it alone. Returns false if there is none. */
  step(): boolean {
    if (this.nextTime() === Infinity) return false;
    const { time, action } = this.#removeFirst();
    this.#now = time;
    action?.();
    return true;
  }

  /** Runs every event up to and including `time`. An event may itself advance the clock. */
  advanceTo(time: number): void {
    if (!Number.isFinite(time)) throw new RangeError(`Cannot advance the clock to ${time}.`);
    while (this.nextTime() <= time) this.step();
    if (time > this.#now) this.#now = time;
  }

  advance(duration: number): void {
    this.advanceTo(this.#now + duration);
  }

  #removeFirst(): Entry {
    const heap = this.#heap;
    const first = heap[0];
    const last = heap[heap.length - 1];
    heap.pop();
    if (last === first) return first;
    let index = 0;
    for (let child = 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && heap[child + 1].precedes(heap[child])) child++;
      if (!heap[child].precedes(last)) break;
      heap[index] = heap[child];
      index = child;
    }
    heap[index] = last;
    return first;
  }
}
