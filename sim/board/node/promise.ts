/**
 * Espruino's promises. They differ from the standard's in ways that matter:
 * - Reactions share one queue with `emit`, and the executor's `resolve` goes through it as well.
 * - A rejection that has no handler at that moment is an uncaught error at once.
 * - `catch` on a promise that is already fulfilled gives a rejected one.
 */
import { fieldsOf } from "../values.js";

type Handler = (value: unknown) => unknown;
type Executor = (resolve: Handler, reject: Handler) => void;

export function createPromiseClass(
  defer: (job: () => void) => void,
  fail: (message: string) => Error,
): unknown {
  class Promise {
    #state: "pending" | "fulfilled" | "rejected" = "pending";
    #value: unknown;
    #reactions: (() => void)[] = [];

    constructor(executor: Executor) {
      const settle = this.#settler();
      const reject: Handler = (reason) => defer(() => settle(false, reason));
      try {
        executor((value) => defer(() => settle(true, value)), reject);
      } catch (error) {
        reject(error);
      }
    }

    static resolve(value: unknown): Promise {
      return value instanceof Promise ? value : new Promise((resolve) => resolve(value));
    }

    static reject(reason: unknown): Promise {
      return new Promise((_, reject) => reject(reason));
    }

    static all(items: unknown[]): Promise {
      return new Promise((resolve, reject) => {
        const results = items.slice();
        let waiting = items.filter((item) => item instanceof Promise).length;
        if (!waiting) resolve(results);
        items.forEach((item, index) => {
          if (!(item instanceof Promise)) return;
          item.then((value: unknown) => {
            results[index] = value;
            if (--waiting === 0) resolve(results);
          }, reject);
        });
      });
    }

    then(onFulfilled?: unknown, onRejected?: unknown): Promise {
      const next = new Promise(() => {});
      const settle = next.#settler();
      const late = this.#state !== "pending";
      const react = (): void => {
        const fulfilled = this.#state === "fulfilled";
        const handler = fulfilled ? onFulfilled : onRejected;
        if (typeof handler !== "function") return settle(fulfilled && !late, this.#value);
        let result: unknown;
        try {
          result = handler(this.#value);
        } catch (error) {
          return settle(false, error);
        }
        settle(true, result);
      };
      if (late) defer(react);
      else this.#reactions.push(react);
      return next;
    }

    catch(onRejected: unknown): Promise {
      return this.then(undefined, onRejected);
    }

    /** A function that decides this promise, the first time that it is called. */
    #settler(): (fulfilled: boolean, value: unknown) => void {
      let decided = false;
      return (fulfilled, value) => {
        if (decided) return;
        decided = true;
        const { then } = fieldsOf(value);
        if (fulfilled && typeof then === "function") {
          const settle = this.#settler();
          then.call(value, settle.bind(undefined, true), settle.bind(undefined, false));
          return;
        }
        this.#state = fulfilled ? "fulfilled" : "rejected";
        this.#value = value;
        if (!fulfilled && !this.#reactions.length)
          throw fail(`Unhandled promise rejection: ${String(value)}`);
        this.#reactions.splice(0).forEach(defer);
      };
    }
  }
  return Promise;
}
