/** One thing for the event loop to do. */
export interface Task {
  timer?: number;
  watch?: number;
  /** The watch does not repeat. */
  last?: boolean;
  event?: { state: boolean; time: number; lastTime?: number; pin: unknown };
  /** A Storage file to run as the board's program. */
  file?: string;
  /** Code to run at the top level. Its outcome is reported under `id`. */
  code?: string;
  id?: number;
  /** Whether the outcome of a promise is what it settles to. */
  waits?: boolean;
}

export interface BoardDescription {
  pins: string[];
  i2cPorts: string[];
  spiPorts: string[];
  env: Record<string, string>;
  hasDisplay: boolean;
}

/** What each interpreter lends the harness. */
export interface Platform {
  /** Calls the host. It takes four arguments at most. */
  call<Result = unknown>(name: string, a?: unknown, b?: unknown, c?: unknown, d?: unknown): Result;
  /** Loads a module from Storage. */
  require(name: string): unknown;
  /** The interpreter's view of the files. The host has accepted each change before it is made here. */
  files: {
    read(name: string, offset?: number, length?: number): string | undefined;
    write(name: string, data: string, offset?: number, size?: number): void;
    erase(name: string): void;
  };
}

/** The global `$sim`, through which the interpreter runs the event loop. */
export interface Harness {
  /** Runs callbacks. Returns true when `code` needs evaluating, and false when the turn is over. */
  next(): boolean;
  code?: string;
  done(value: unknown): void;
  fail(error: unknown): void;
  /** Does to a built-in screen what a line on the console does. */
  scroll(): void;
  /** Reports every event that an object emits. */
  listen(emitter: Emitter): void;
}

export type Callback = (...args: unknown[]) => unknown;
export type Fields = Record<string, unknown>;
export type Emitter = { emit: Callback; on: Callback };

export interface Globals extends Fields {
  E: Fields & { toString(data: unknown): string; toArrayBuffer(text: string): ArrayBuffer };
  Graphics: { createArrayBuffer: Callback };
  Date: unknown;
  process: Emitter & Fields;
  console: Fields;
  radio?: Emitter;
  $sim: Harness;
}

export type Install = (global: Globals, platform: Platform, board: BoardDescription) => void;
