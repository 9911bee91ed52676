/** Runs a program on the emulated processor, and lets the host stand in for its functions. */
import { InterpreterError } from "../interpreter.js";
import { Halt } from "../values.js";
import { Call } from "./call.js";
import { CODE_BYTES, Counter, type Handle, loadAddon, Mark, Register } from "./cpu.js";
import type { Elf } from "./elf.js";
import { Memory, SCRATCH_BYTES, SCRATCH_START } from "./memory.js";

/** Addresses past the end of any board's flash, for functions that exist only on the host. */
const FIRST_STUB = CODE_BYTES - 0x100;
const STUB_BYTES = 4;
const RETURN_INSTRUCTION = 0x4770;
/** The end of the scratch memory is the stack of calls that the board would not make. */
const FREE_STACK_BYTES = 0x1_0000;
const DEFAULT_TICK = 200_000;

/**
 * Runs in place of a function. A number or a boolean is its result. With "proceed" the function
 * itself runs after all; with "pause" it does not, and `run` returns.
 */
export type Replacement = (call: Call) => number | boolean | void | "proceed" | "pause";

/** Sees the first four arguments of a function as it is entered. It cannot call the program. */
export type Observer = (args: Uint32Array) => void;

export class Processor {
  readonly memory: Memory;
  readonly stackTop: number;
  readonly stackBytes: number;
  /** Called before the host answers a call, and every so many instructions between. */
  onProgress: () => void = () => {};
  /** Called every `tickInstructions`. */
  onTick: () => void = () => {};
  tickInstructions = DEFAULT_TICK;

  readonly #addon = loadAddon();
  readonly #registers = new Uint32Array(Register.Count);
  readonly #counters = new Float64Array(Counter.Count);
  readonly #marks = new Uint8Array(CODE_BYTES / 2);
  readonly #replacements = new Map<number, Replacement>();
  readonly #observers = new Map<number, Observer[]>();
  #cpu: Handle | undefined;
  #nextStub = FIRST_STUB;
  /** Where a function that the host has called returns to. */
  readonly #backToHost: number;
  #running = false;
  #closed = false;
  /** While the board's time stands still, the count of instructions at which it stopped. */
  #frozenAt: number | undefined;

  constructor(readonly elf: Elf) {
    const memory = (this.memory = new Memory(elf));
    this.stackTop = this.address("__StackTop", "_estack");
    this.stackBytes = this.stackTop - this.address("_end", "end");
    this.#backToHost = this.addFunction(() => "pause") - 1;
    this.#registers[Register.Sp] = this.#counters[Counter.LowestSp] = this.stackTop;
    this.#registers[Register.Pc] = this.address("main");
    this.#counters[Counter.NextTick] = DEFAULT_TICK;
    this.#cpu = this.#addon.open(
      this.#registers,
      this.#counters,
      this.#marks,
      memory.flash,
      (address) => this.#notify(address),
    );
    for (const { start, bytes, writable } of memory.regions)
      this.#addon.map(this.#cpu, start, bytes, writable);
  }

  get instructions(): number {
    return this.#frozenAt ?? this.#counters[Counter.Instructions];
  }

  /** Whether the code that runs is the host's doing, and so costs the board nothing. */
  get isFree(): boolean {
    return this.#frozenAt !== undefined;
  }

  /** The most bytes of stack in use since the last call. */
  takeDeepestStack(): number {
    const deepest = this.stackTop - this.#counters[Counter.LowestSp];
    this.#counters[Counter.LowestSp] = this.stackTop;
    return deepest;
  }

  has(name: string): boolean {
    return this.elf.symbols.has(name);
  }

  /** Of the first of these symbols that the program has. */
  address(...names: string[]): number {
    const symbol = names.map((name) => this.elf.symbols.get(name)).find(Boolean);
    if (!symbol) throw new InterpreterError(`${this.elf.path} has no symbol ${names[0]}.`);
    return symbol.address;
  }

  /** The bytes of a global variable. */
  variable(name: string): Buffer {
    return this.memory.at(this.address(name), this.elf.symbols.get(name)?.size ?? 0);
  }

  replace(replacements: Record<string, Replacement>): void {
    for (const [name, replacement] of Object.entries(replacements))
      this.#stopAt(this.address(name), replacement);
  }

  observe(name: string, observer: Observer): void {
    const address = this.address(name);
    this.#marks[address / 2] |= Mark.Notify;
    this.#observers.set(address, [...(this.#observers.get(address) ?? []), observer]);
  }

  /** Gives a pointer through which the program can call the host. */
  addFunction(body: Replacement): number {
    const address = (this.#nextStub += STUB_BYTES);
    this.memory.flash.writeUInt16LE(RETURN_INSTRUCTION, address);
    this.#stopAt(address, body);
    return address + 1;
  }

  /** Puts bytes where the program can read them, until the next time. Gives their address. */
  lend(bytes: Uint8Array): number {
    if (bytes.length > SCRATCH_BYTES - FREE_STACK_BYTES)
      throw new InterpreterError(`${bytes.length} bytes are more than the board could take.`);
    this.memory.at(SCRATCH_START, bytes.length).set(bytes);
    return SCRATCH_START;
  }

  /** The same for a C string. */
  lendText(text: string): number {
    return this.lend(Buffer.from(`${text}\0`, "latin1"));
  }

  /** Goes on, until a replacement pauses. The next `run` then returns from that function. */
  run(): void {
    this.#run(false);
  }

  /** From a replacement: calls a function, `depth` bytes further down the stack. Gives its result. */
  call(name: string, args: ArrayLike<number>, depth = 0): number {
    const registers = this.#registers;
    const saved = registers.slice();
    registers.set(args);
    registers[Register.Sp] -= depth;
    registers[Register.Lr] = this.#backToHost + 1;
    registers[Register.Pc] = this.address(name);
    // The function may be the very one that is being replaced.
    this.#run(true, this.#backToHost);
    const [result] = registers;
    registers.set(saved);
    return result;
  }

  /** Runs `action` without time, instructions or stack being counted for the calls that it makes. */
  freely<Result>(action: () => Result): Result {
    if (this.isFree) return action();
    const sp = this.#registers[Register.Sp];
    const counters = this.#counters.slice();
    this.#frozenAt = counters[Counter.Instructions];
    this.#registers[Register.Sp] = SCRATCH_START + SCRATCH_BYTES;
    try {
      return action();
    } finally {
      this.#frozenAt = undefined;
      this.#registers[Register.Sp] = sp;
      this.#counters.set(counters);
    }
  }

  /** Any call under way ends with Halt. */
  close(): void {
    this.#closed = true;
    if (this.#running || !this.#cpu) return;
    this.#addon.close(this.#cpu);
    this.#cpu = undefined;
  }

  #stopAt(address: number, replacement: Replacement): void {
    this.#marks[address / 2] |= Mark.Stop;
    this.#replacements.set(address, replacement);
  }

  #run(pass: boolean, until?: number): void {
    const registers = this.#registers;
    for (;;) {
      this.#runToStop(pass);
      const address = registers[Register.Pc];
      if (address === until) return;
      if (!this.isFree) this.onProgress();
      const call = new Call(registers, this.memory, this.elf.hardFloat);
      const result = this.#replacements.get(address)?.(call);
      pass = result === "proceed";
      if (pass) continue;
      if (typeof result === "number" || typeof result === "boolean") registers[0] = Number(result);
      registers[Register.Pc] = registers[Register.Lr];
      if (result === "pause" && until === undefined) return;
    }
  }

  #runToStop(pass: boolean): void {
    if (!this.#cpu) throw new Halt();
    this.#running = true;
    try {
      this.#addon.run(this.#cpu, pass);
    } catch (error) {
      // Unicorn's own errors are plain ones. Any other comes from an observer.
      if (Object.getPrototypeOf(error) !== Error.prototype) throw error;
      const place = this.#functionAt(this.#registers[Register.Pc]);
      throw new InterpreterError(`Espruino crashed in ${place}: ${(error as Error).message}.`, {
        cause: error,
      });
    } finally {
      this.#running = false;
      if (this.#closed) this.close();
    }
  }

  #notify(address: number): void {
    if (address) return this.#observers.get(address)?.forEach((each) => each(this.#registers));
    this.#counters[Counter.NextTick] = this.#counters[Counter.Instructions] + this.tickInstructions;
    if (this.isFree) return;
    this.onTick();
    this.onProgress();
  }

  #functionAt(address: number): string {
    for (const [name, symbol] of this.elf.symbols) {
      const offset = address - symbol.address;
      if (symbol.isFunction && offset >= 0 && offset < symbol.size) return name;
    }
    return `0x${address.toString(16)}`;
  }
}
