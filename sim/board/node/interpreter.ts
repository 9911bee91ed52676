/** Runs a board's code inside Node, in a context of its own that behaves like Espruino. */
import { constants, createContext, Script } from "node:vm";
import { HARNESS_SOURCE } from "../harness/index.js";
import type { Harness, Platform } from "../harness/types.js";
import type { Host, Interpreter } from "../interpreter.js";
import { Halt, Thrown } from "../values.js";
import { createGraphicsClass } from "./graphics.js";
import { installLibrary, type Realm } from "./library.js";
import { createEvalReader, detokenise, EVAL_READER } from "./tokens.js";

const HARNESS = new Script(HARNESS_SOURCE, { filename: "harness" });

/** Reading tokens is slow, and the same few files are run at every start of every board. */
const tokenised = new Map<string, Script>();
const readEval = createEvalReader();

/** Tokens are no JavaScript, so only code that fails as text can hold any. */
function compile(code: string, filename: string): Script {
  const key = `${filename}:${code}`;
  try {
    return tokenised.get(key) ?? new Script(code, { filename });
  } catch {
    const script = new Script(detokenise(code), { filename });
    tokenised.set(key, script);
    return script;
  }
}

export class NodeInterpreter implements Interpreter {
  readonly #realm = createContext(constants.DONT_CONTEXTIFY) as Realm;
  readonly #modules = new Map<string, unknown>();
  /** The queue that promises and `emit` share. */
  readonly #jobs: (() => void)[] = [];
  readonly #harness: Harness;
  #stopped = false;

  constructor(private readonly host: Host) {
    const realm = this.#realm;
    installLibrary(realm, (job) => this.#jobs.push(job));
    Object.defineProperty(realm, EVAL_READER, { value: readEval });
    realm.Graphics = createGraphicsClass(realm, host.fonts);
    const platform: Platform = {
      call: <Result>(name: string, ...args: unknown[]) => this.#call(name, args) as Result,
      require: (name) => this.#require(name),
      files: {
        read: (name, offset, length) => host.storage.read(name, offset, length),
        write: () => {},
        erase: () => {},
      },
    };
    HARNESS.runInContext(realm)(realm, platform, this.#import(host.description));
    this.#harness = realm.$sim as Harness;
  }

  turn(): void {
    const harness = this.#harness;
    while (harness.next()) {
      try {
        harness.done(this.#evaluate(harness.code ?? "", "code"));
      } catch (error) {
        harness.fail(error);
      }
    }
    this.#runJobs();
  }

  stop(): void {
    this.#stopped = true;
  }

  #runJobs(): void {
    const process = this.#realm.process as unknown as Record<string, ((error: unknown) => void)[]>;
    for (let job = this.#jobs.shift(); job; job = this.#jobs.shift()) {
      try {
        job();
      } catch (error) {
        if (this.#stopped) throw new Halt();
        const [report, ...others] = process["#onuncaughtException"];
        report(error);
        try {
          for (const listener of others) listener(error);
        } catch (second) {
          report(second);
        }
      }
    }
  }

  #evaluate(code: string, filename: string): unknown {
    let script: Script;
    try {
      script = compile(code, filename);
    } catch (error) {
      throw new this.#realm.SyntaxError((error as Error).message);
    }
    return script.runInContext(this.#realm, { displayErrors: false });
  }

  /** The board's code can catch anything, so once it is stopped, every call throws again. */
  #call(name: string, args: unknown[]): unknown {
    if (this.#stopped) throw new Halt();
    try {
      return this.#import(this.host.call(name, args));
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      throw new (this.#realm[error.className] as ErrorConstructor)(error.message);
    }
  }

  /** A copy of the host's data that is made of the context's own classes. */
  #import(value: unknown): unknown {
    if (value instanceof Uint8Array) return new this.#realm.Uint8Array(value);
    return typeof value === "object" ? this.#realm.JSON.parse(JSON.stringify(value)) : value;
  }

  #require(name: string): unknown {
    if (!this.#modules.has(name)) {
      const code = this.host.storage.read(name);
      if (code === undefined) throw new this.#realm.Error(`Module "${name}" not found`);
      const module = { exports: new this.#realm.Object() };
      const load = this.#evaluate(`(function(exports,module){${code}\n})`, name) as (
        ...args: unknown[]
      ) => void;
      load.call(module.exports, module.exports, module);
      this.#modules.set(name, module.exports);
    }
    return this.#modules.get(name);
  }
}
