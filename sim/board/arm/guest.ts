/** Calls into the emulated interpreter, from a function that the host has replaced. */
import { Thrown, toSource } from "../values.js";
import { Heap } from "./heap.js";
import type { Processor } from "./processor.js";
import { readValue } from "./read-value.js";

/** Espruino's JsExceptionType. */
const EXCEPTION_TYPES = { Error: 1, TypeError: 3, InternalError: 4 };
const FORMAT = "%s";

/** Variables are C pointers here, as the interpreter's functions take and give them. */
export class Guest {
  readonly heap: Heap;

  constructor(
    readonly processor: Processor,
    /** By the interpreter's number for each. */
    readonly pinNames: string[] = [],
  ) {
    this.heap = new Heap(processor);
  }

  read(pointer: number): unknown {
    return readValue(this.heap, this.heap.at(pointer), this.pinNames);
  }

  /** Runs code, `depth` bytes further down the stack. Its value is locked until `release`. */
  evaluate(code: string, depth = 0): number {
    const { processor } = this;
    const text = processor.freely(() =>
      processor.call("jsvNewFromString", [processor.lendText(code.replaceAll("\0", "\\x00"))]),
    );
    const value = processor.call("jswrap_eval", [text], depth);
    this.release(text);
    return value;
  }

  /** Makes a variable that holds this data, at no cost to the board. */
  create(data: unknown): number {
    return this.processor.freely(() => this.evaluate(toSource(data)));
  }

  /** What an expression gives, at no cost to the board. */
  ask(code: string): unknown {
    const pointer = this.processor.freely(() => this.evaluate(code));
    const value = this.read(pointer);
    this.release(pointer);
    return value;
  }

  release(pointer: number): void {
    this.processor.freely(() => this.processor.call("jsvUnLock", [pointer]));
  }

  /** Runs `action`. What it throws for the board's code to catch becomes an exception there. */
  rethrowing<Result>(action: () => Result, onThrown?: (instructions: number) => void): Result | 0 {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      const format = this.processor.lendText(`${FORMAT}\0${error.message}`);
      const message = format + FORMAT.length + 1;
      const before = this.processor.instructions;
      this.processor.call("jsExceptionHere", [EXCEPTION_TYPES[error.className], format, message]);
      onThrown?.(this.processor.instructions - before);
      return 0;
    }
  }
}
