/**
 * `setWatch`. An edge raises an interrupt, whose handler reads the pin only afterwards, and both
 * `edge` and `debounce` work on that reading. So they lose a pulse that is over by then.
 */
import type { Timer } from "../clock.js";
import type { EngineHost } from "./engine.js";
import type { Task } from "./harness/types.js";
import { nextId } from "./machine.js";
import type { Pin } from "./pins.js";
import { fieldsOf, Thrown } from "./values.js";

/** A full queue drops new events. */
const QUEUE_LENGTH = 128;
const BUTTON_DEFAULTS = { edge: "rising", debounce: 25 };
const EDGES: Record<string, number> = { rising: 1, falling: -1, both: 0, 1: 1, "-1": -1, 0: 0 };

interface Watch {
  id: number;
  pin: Pin;
  repeat: boolean;
  edge: number;
  debounce: number;
  state: boolean;
  lastTime?: number;
  settling?: Timer;
}

export class Watches {
  readonly #watches = new Map<number, Watch>();
  #queue: { watch: Watch; task: Task }[] = [];
  /** How many at the head of the queue belong to this turn of the event loop. */
  #due = 0;

  constructor(private readonly machine: EngineHost) {}

  get count(): number {
    return this.#watches.size;
  }

  add(pin: Pin, given: unknown): number | undefined {
    const { family, builtInButtons } = this.machine.profile;
    const options: Record<string, unknown> = {
      ...(builtInButtons.includes(pin.name) && BUTTON_DEFAULTS),
      ...(typeof given === "object" ? fieldsOf(given) : { repeat: given }),
    };
    const edge = EDGES[String(options.edge ?? 0)];
    if (edge === undefined) {
      throw new Thrown(
        "'edge' in setWatch should be 1, -1, 0, 'rising', 'falling' or 'both'",
        "TypeError",
      );
    }
    const { interrupts } = this.machine;
    if (!interrupts.isAvailable(pin)) return undefined;
    const id = nextId(this.#watches);
    const debounce = Number(options.debounce) || 0;
    const watch = { id, pin, repeat: Boolean(options.repeat), edge, debounce, state: pin.read() };
    this.#watches.set(id, watch);
    if (!interrupts.has(pin)) {
      if (family === "esp32") pin.setMode("input_pullup");
      interrupts.enable(pin, Boolean(options.hispeed), (high) => {
        for (const each of this.#on(pin)) this.#debounce(each, high);
      });
    }
    return id;
  }

  remove(id: number): boolean {
    const watch = this.#watches.get(id);
    if (!watch) return false;
    watch.settling?.cancel();
    this.#watches.delete(id);
    if (!this.#on(watch.pin).length) this.machine.interrupts.disable(watch.pin);
    return true;
  }

  clear(): void {
    for (const id of this.#watches.keys()) this.remove(id);
  }

  beginTurn(): void {
    this.#due = this.#queue.length;
  }

  take(): Task | undefined {
    while (this.#due > 0) {
      this.#due--;
      const [{ watch, task }] = this.#queue.splice(0, 1);
      if (this.#watches.get(watch.id) !== watch) continue;
      if (!watch.repeat) this.remove(watch.id);
      return task;
    }
    return undefined;
  }

  #on(pin: Pin): Watch[] {
    return [...this.#watches.values()].filter((watch) => watch.pin === pin);
  }

  #debounce(watch: Watch, state: boolean): void {
    const time = this.machine.seconds;
    if (watch.debounce <= 0) return this.#deliver(watch, state, time);
    watch.settling?.cancel();
    if (state === watch.state) return;
    watch.settling = this.machine.clock.after(watch.debounce, () =>
      this.#deliver(watch, state, time),
    );
  }

  #deliver(watch: Watch, state: boolean, time: number): void {
    const { id, lastTime, pin, repeat } = watch;
    watch.state = state;
    watch.lastTime = time;
    if (watch.edge === (state ? -1 : 1) || this.#queue.length >= QUEUE_LENGTH) return;
    const task = { watch: id, last: !repeat, event: { state, time, lastTime, pin: pin.name } };
    this.#queue.push({ watch, task });
    this.machine.wake();
  }
}
