import { hex } from "../refusal.js";
import { levelOfBit, type SerialDecoder, type SerialHost } from "./serial.js";

const CONTROL_BITS = 9;
const TRANSACTION_BITS = CONTROL_BITS + 16;
/** The control word is 101, read, 0 and four bits of register address. */
const ADDRESS_MASK = 0b111_0_1_0000;
const CHIP_ADDRESS = 0b101_0_0_0000;
const READ = 0b000_1_0_0000;
const LAST_COMMAND_REGISTER = 3;
const FIRST_RESPONSE_REGISTER = 8;

/** Section 6.2. */
export class ThreeWireDecoder implements SerialDecoder {
  /** "closing" waits for the last clock pulse, which follows SEN's rise. */
  #phase: "idle" | "selected" | "closing" = "idle";
  #bits = 0;
  #control = 0;
  #data = 0;
  #outgoing?: Uint8Array;
  /** Command registers written since the last command. */
  #registers: (number | undefined)[] = [];
  /** Response bytes read so far, gathered so that the trace shows one reply. */
  #gathered: number[] = [];
  #meaningful = 0;

  constructor(private readonly host: SerialHost) {}

  select(): void {
    if (this.#phase === "closing") this.#complain("lacked its last SCLK pulse after SEN rose");
    this.#phase = "selected";
    this.#bits = this.#control = this.#data = 0;
  }

  deselect(): void {
    if (this.#outgoing) this.host.drive("sdio", "floating");
    if (this.#phase === "selected") this.#phase = this.#bits > 0 ? "closing" : "idle";
  }

  rise(bit: number): void {
    if (this.#phase === "closing") return this.#close();
    if (this.#phase === "idle") return;
    const index = this.#bits++ - CONTROL_BITS;
    if (index < 0) {
      this.#control = (this.#control << 1) | bit;
      this.#outgoing = index === -1 ? this.#fetch() : undefined;
    } else if (this.#outgoing) {
      // The chip changes SDIO on rising edges, starting with the tenth.
      this.host.drive("sdio", index < 16 ? levelOfBit(this.#outgoing, index) : "floating");
    } else this.#data = (this.#data << 1) | bit;
  }

  /** Nothing happens on a falling edge. */
  fall(): void {}

  #fetch(): Uint8Array | undefined {
    const offset = 2 * ((this.#control & 0xf) - FIRST_RESPONSE_REGISTER);
    if ((this.#control & (ADDRESS_MASK | READ)) !== (CHIP_ADDRESS | READ) || offset < 0) return;
    if (offset === 0) this.#flushTrace();
    this.#meaningful = this.host.replyLength();
    return this.host.read().subarray(offset, offset + 2);
  }

  #close(): void {
    this.#phase = "idle";
    const register = this.#control & 0xf;
    const name = hex(0xa0 + register);
    if (this.#bits !== TRANSACTION_BITS) {
      this.#complain(`had ${this.#bits} clock pulses while SEN was low, not ${TRANSACTION_BITS}`);
    } else if ((this.#control & ADDRESS_MASK) !== CHIP_ADDRESS) {
      this.#complain(`began with ${this.#control.toString(2).padStart(9, "0")}, not 101x0xxxx`);
    } else if (this.#outgoing) this.#gather(2 * (register - FIRST_RESPONSE_REGISTER));
    else if (this.#control & READ) this.#complain(`read ${name}, which is no response register`);
    else if (register > LAST_COMMAND_REGISTER) {
      this.#complain(`wrote ${name}, which is no command register`);
    } else {
      this.#registers[register] = this.#data;
      if (register === 0) this.#execute();
    }
  }

  /** Writing COMMAND1 runs the command with the registers that were written before it. */
  #execute(): void {
    const words = Array.from(this.#registers);
    this.#registers = [];
    this.#flushTrace();
    const gap = words.indexOf(undefined);
    if (gap >= 0 && words.slice(gap).some(Boolean)) {
      return this.#complain(`ran a command without writing ${hex(0xa0 + gap)}`);
    }
    const written = gap < 0 ? words : words.slice(0, gap);
    this.host.write(Uint8Array.from(written.flatMap((word = 0) => [word >> 8, word & 0xff])));
  }

  #gather(offset: number): void {
    if (offset >= this.#meaningful) return;
    this.#outgoing?.forEach((byte, index) => (this.#gathered[offset + index] = byte));
    this.#gathered.length = Math.min(this.#gathered.length, this.#meaningful);
    if (Object.keys(this.#gathered).length === this.#meaningful) this.#flushTrace();
  }

  #flushTrace(): void {
    if (this.#gathered.length > 0) this.host.traceRead(Uint8Array.from(this.#gathered));
    this.#gathered = [];
  }

  #complain(problem: string): void {
    this.host.violate("bus-format", `A 3-wire transaction ${problem} (section 6.2).`);
  }
}
