/** The way from interrupts into Espruino's own queue of events. */
import type { Processor } from "./processor.js";

export class EventQueue {
  #waiting: { kind: number; data: Uint8Array }[] = [];

  constructor(
    private readonly processor: Processor,
    private readonly wake: () => void,
    /** Called for an event that finds the queue full. */
    private readonly lose: () => void,
  ) {}

  /** `kind` is Espruino's IOEventFlags. */
  raise(kind: number, data: Uint8Array): void {
    this.#waiting.push({ kind, data });
    this.wake();
  }

  /** The program can be called only from a replaced function, so events wait for the next one. */
  deliver(): void {
    const { processor } = this;
    if (processor.isFree) return;
    for (const { kind, data } of this.#waiting.splice(0)) {
      const queued = processor.freely(() =>
        processor.call("jshPushEvent", [kind, processor.lend(data), data.length]),
      );
      if (!(queued & 0xff)) this.lose();
    }
  }
}
