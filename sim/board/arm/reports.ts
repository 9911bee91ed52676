/** Runs what is typed on the emulated interpreter, and reports its outcomes and the radio's events. */
import type { EngineHost } from "../engine.js";
import type { Task } from "../harness/types.js";
import { decodeValue, fieldsOf } from "../values.js";
import type { Guest } from "./guest.js";
import type { Meter } from "./meter.js";
import { className } from "./read-value.js";

/** How much further down the stack the console runs a line than the event loop's start. */
const CONSOLE_STACK_BYTES = 224;

export class Reports {
  /** Beside `radio`, the objects whose events are reported. */
  #emitters = new Set<number>();
  /** Functions that the board's code can call, as expressions. */
  readonly #resolve: string;
  readonly #reject: string;
  readonly #listen: string;

  constructor(
    private readonly board: EngineHost,
    private readonly guest: Guest,
    meter: Meter,
  ) {
    const { processor, heap } = guest;
    const native = (signature: string, body: (first: number, second: number) => void): string =>
      `E.nativeCall(${processor.addFunction((call) => body(call.word(), call.word()))},"${signature}")`;
    this.#resolve = native("void(int,JsVar)", (id, value) => this.#settle(id, "value", value));
    this.#reject = native("void(int,JsVar)", (id, error) => this.#settle(id, "error", error));
    this.#listen = native("void(JsVar)", (emitter) => {
      // Locked, so that it stays where it is.
      this.#emitters.add(processor.freely(() => processor.call("jsvLockAgainSafe", [emitter])));
    });

    processor.replace({
      jswrap_object_emit: (call) => {
        const [emitter, name, args] = call.words(3);
        if (this.#emitters.has(emitter) || heap.at(emitter) === heap.child(heap.root, "radio")) {
          const [value] = guest.read(args) as unknown[];
          board.emit("event", String(guest.read(name)), decodeValue(value));
        }
        meter.sampleVariables();
        return "proceed";
      },
    });
  }

  /** The interpreter has started afresh. */
  forget(): void {
    this.#emitters.clear();
  }

  /** From the start of the event loop. */
  run({ id = 0, code = "", waits }: Task): void {
    const { guest } = this;
    const { processor, heap } = guest;
    if (code.includes("$sim")) guest.ask(`global.$sim={listen:${this.#listen}}`);
    const state = processor.variable("execInfo");
    const calm = Buffer.from(state);
    const value = guest.evaluate(code, CONSOLE_STACK_BYTES);
    if (heap.member(heap.child(heap.root, "\xff"), "except")) {
      const error = processor.freely(() => processor.call("jspGetException", []));
      state.set(calm);
      if (waits) this.#settle(id, "error", error);
      else this.#reportUncaught(id, error);
      guest.release(error);
    } else if (waits && className(heap, heap.at(value)) === "Promise") this.#follow(id, value);
    else this.#settle(id, "value", value);
    guest.release(value);
  }

  #follow(id: number, promise: number): void {
    const { guest } = this;
    guest.processor.freely(() => {
      const reactions = [this.#resolve, this.#reject].map((native) =>
        guest.evaluate(`${native}.bind(undefined,${id})`),
      );
      const next = guest.processor.call("jswrap_promise_then", [promise, ...reactions]);
      for (const pointer of [next, ...reactions]) guest.release(pointer);
    });
  }

  #reportUncaught(id: number, pointer: number): void {
    const { heap } = this.guest;
    const error = decodeValue(this.guest.read(pointer));
    const { message } = fieldsOf(error);
    const text = message ? `${className(heap, heap.at(pointer))}: ${message}` : String(error);
    this.board.emit("uncaught", text, "");
    this.#settle(id, "value", 0);
  }

  #settle(id: number, kind: "value" | "error", pointer: number): void {
    const data = decodeValue(this.guest.read(pointer));
    this.board.settle(id, kind === "value" ? { value: data } : { error: data });
  }
}
