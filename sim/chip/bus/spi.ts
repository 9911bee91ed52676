import { hex } from "../refusal.js";
import { levelOfBit, type SerialDecoder, type SerialHost } from "./serial.js";

/** For each control byte: how many bytes must follow it, and the pin that a reply comes on. */
const CONTROLS = new Map<number, { length: number; replyPin?: "sdio" | "gpo1" }>([
  [0x48, { length: 8 }],
  [0x80, { length: 1, replyPin: "sdio" }],
  [0xc0, { length: 16, replyPin: "sdio" }],
  [0xa0, { length: 1, replyPin: "gpo1" }],
  [0xe0, { length: 16, replyPin: "gpo1" }],
]);

/** Section 6.3. */
export class SpiDecoder implements SerialDecoder {
  #selected = false;
  #bits = 0;
  /** The control byte and a command. */
  readonly #received = new Uint8Array(9);
  #reply?: { pin: "sdio" | "gpo1"; bytes: Uint8Array; meaningful: number };

  constructor(private readonly host: SerialHost) {}

  /** The pin that a read under way answers on. */
  get replyPin(): "sdio" | "gpo1" | undefined {
    return this.#reply?.pin;
  }

  select(): void {
    this.#selected = true;
    this.#bits = 0;
  }

  rise(bit: number): void {
    if (!this.#selected) return;
    const index = this.#bits++ >> 3;
    if (index < this.#received.length) this.#received[index] = (this.#received[index] << 1) | bit;
    if (this.#bits !== 8) return;
    const control = CONTROLS.get(this.#received[0]);
    if (!control?.replyPin) return;
    const bytes = this.host.read().subarray(0, control.length);
    this.#reply = { pin: control.replyPin, bytes, meaningful: this.host.replyLength() };
  }

  fall(): void {
    if (!this.#reply) return;
    const { pin, bytes } = this.#reply;
    const index = this.#bits - 8;
    this.host.drive(pin, index < 8 * bytes.length ? levelOfBit(bytes, index) : "floating");
  }

  deselect(): void {
    const reply = this.#reply;
    if (reply) this.host.drive(reply.pin, "floating");
    this.#reply = undefined;
    const used = this.#selected && this.#bits > 0;
    this.#selected = false;
    if (!used) return;
    const [first] = this.#received;
    const control = this.#bits < 8 ? undefined : CONTROLS.get(first);
    if (!control) {
      const found = this.#bits < 8 ? `${this.#bits} bits` : hex(first);
      const message = `An SPI transfer began with ${found}, which is no control byte`;
      this.host.violate("bus-format", `${message} (section 6.3). Check the bit order.`);
    } else if (this.#bits !== 8 + 8 * control.length) {
      const counts = `exactly ${control.length} more bytes, but got ${this.#bits / 8 - 1}`;
      this.host.violate("bus-format", `SPI control ${hex(first)} takes ${counts} (section 6.3).`);
    } else if (reply) this.host.traceRead(reply.bytes.slice(0, reply.meaningful));
    else this.host.write(this.#received.slice(1));
  }
}
