import { Register } from "./cpu.js";
import type { Memory } from "./memory.js";

const ARGUMENT_REGISTERS = 4;
const TWO_WORDS = 2 ** 32;

/** A call of a C function. Its arguments are read in order, by ARM's procedure call standard. */
export class Call {
  /** Counts the argument registers, and then the words on the stack. */
  #words = 0;
  #floats = 0;

  constructor(
    private readonly registers: Uint32Array,
    private readonly memory: Memory,
    private readonly hardFloat: boolean,
  ) {}

  /** An unsigned number, a boolean or a pointer. */
  word(): number {
    const index = this.#words++;
    return index < ARGUMENT_REGISTERS
      ? this.registers[index]
      : this.memory.word(this.registers[Register.Sp] + 4 * (index - ARGUMENT_REGISTERS));
  }

  words(count: number): number[] {
    return Array.from({ length: count }, () => this.word());
  }

  int64(): number {
    const [low, high] = this.#pair();
    return low + (high | 0) * TWO_WORDS;
  }

  double(): number {
    const at = Register.FirstFloat + 2 * this.#floats++;
    const words = this.hardFloat ? this.registers.slice(at, at + 2) : this.#pair();
    return new Float64Array(words.buffer)[0];
  }

  returnInt64(value: number): void {
    this.registers[0] = value;
    this.registers[1] = Math.floor(value / TWO_WORDS);
  }

  returnDouble(value: number): void {
    const words = new Uint32Array(Float64Array.of(value).buffer);
    this.registers.set(words, this.hardFloat ? Register.FirstFloat : 0);
  }

  /** Two words begin at an even place. */
  #pair(): Uint32Array {
    this.#words += this.#words % 2;
    return Uint32Array.from(this.words(2));
  }
}
