import { BYTE_MS, type Burst, type SameSignal } from "../../air/same.js";
import { EPSILON_MS, SAMEINT, type Session } from "../session.js";
import { INTACK } from "./component.js";

const WB_SAME_INTERRUPT_SOURCE = 0x5500;
const CLRBUF = 0x02;

/** For each signal, its flag in RESP1 and the STATE that it leads to. */
const OUTCOMES = {
  end: { flag: 0x08, state: 0 },
  preamble: { flag: 0x02, state: 1 },
  start: { flag: 0x04, state: 2 },
  ready: { flag: 0x01, state: 3 },
};

/** The Si4707's SAME decoder and its message buffer (WB_SAME_STATUS). */
export class SameDecoder {
  readonly #buffer: { byte: number; confidence: number }[] = [];
  #incoming?: { burst: Burst; since: number; stored: number };
  #state = OUTCOMES.end.state;
  #flags = 0;

  constructor(private readonly session: Session) {}

  take(signal: SameSignal): void {
    if (signal.kind === "ready" && this.#state !== OUTCOMES.start.state) return;
    this.#catchUp();
    const since = this.session.chip.clock.now;
    this.#incoming =
      signal.kind === "start" ? { burst: signal.burst, since, stored: 0 } : undefined;
    const { flag, state } = OUTCOMES[signal.kind];
    this.#state = state;
    this.#flags |= flag;
    if (this.session.properties.get(WB_SAME_INTERRUPT_SOURCE) & flag) this.session.raise(SAMEINT);
  }

  reset(): void {
    this.#empty();
    this.#state = OUTCOMES.end.state;
    this.#flags = 0;
  }

  status(flags: number, address: number): number[] {
    const { random } = this.session.chip;
    if (flags & CLRBUF) this.#empty();
    this.#catchUp();
    const reply = [this.#flags, this.#state, this.#buffer.length, 0, 0];
    for (let index = 0; index < 8; index++) {
      const { byte, confidence } = this.#buffer[address + index] ?? {
        byte: random.byte(),
        confidence: random.between(0, 3),
      };
      // RESP5 covers DATA0 to DATA3 and RESP4 the rest, lowest bits first.
      reply[index < 4 ? 4 : 3] |= confidence << (2 * (index % 4));
      reply.push(byte);
    }
    if (flags & INTACK) {
      this.#flags = 0;
      this.session.acknowledge(SAMEINT);
    }
    return reply;
  }

  /** The buffer stays empty until the next start of message, so a header under way is lost. */
  #empty(): void {
    this.#buffer.length = 0;
    this.#incoming = undefined;
  }

  /** Stores the bytes that have arrived by now. */
  #catchUp(): void {
    const incoming = this.#incoming;
    if (!incoming) return;
    const { bytes, confidence } = incoming.burst;
    const elapsed = this.session.chip.clock.now - incoming.since + EPSILON_MS;
    const arrived = Math.min(bytes.length, Math.floor(elapsed / BYTE_MS));
    for (; incoming.stored < arrived; incoming.stored++) {
      this.#store(incoming.stored, bytes[incoming.stored], confidence[incoming.stored]);
    }
  }

  /** The guide gives no rule for combining, so bytes that differ mix in a way nobody can rely on. */
  #store(index: number, byte: number, confidence: number): void {
    const { random } = this.session.chip;
    const old = this.#buffer.at(index);
    if (!old) this.#buffer.push({ byte, confidence });
    else if (old.byte === byte) old.confidence = Math.max(old.confidence, confidence);
    else {
      old.byte ^= (old.byte ^ byte) & random.byte();
      old.confidence = random.between(0, 3);
    }
  }
}
