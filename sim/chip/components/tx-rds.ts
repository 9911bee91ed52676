import { GROUP_MS, nextSlot, type RdsGroup, type RdsSource } from "../../air/station.js";
import { wordAt } from "../commands.js";
import { checkRange, Refusal } from "../refusal.js";
import { RDSINT, type Alarm, type Session } from "../session.js";
import { INTACK } from "./component.js";

const TX_RDS_INTERRUPT_SOURCE = 0x2c00;
const TX_RDS_PI = 0x2c01;
const TX_RDS_PS_MIX = 0x2c02;
const TX_RDS_PS_MISC = 0x2c03;
const TX_RDS_PS_REPEAT_COUNT = 0x2c04;
const TX_RDS_PS_MESSAGE_COUNT = 0x2c05;
const TX_RDS_PS_AF = 0x2c06;
const TX_RDS_FIFO_SIZE = 0x2c07;

const FIFO = 0x80;
const LDBUFF = 0x04;
const MTBUFF = 0x02;

const FIFOMT = 0x01;
const CBUFWRAP = 0x02;
const FIFOXMIT = 0x04;
const CBUFXMIT = 0x08;
const RDSPSXMIT = 0x10;

const FORCEB = 0x0800;
const TP_AND_PTY = 0x07e0;
const TA_AND_MS = 0x0018;
const VERSION_B = 0x0800;

/** Table 51 shows 124 blocks in the circular buffer beside a FIFO of size 4. */
const BUFFER_BLOCKS = 128;
/** For each TX_RDS_PS_MIX, how many groups in eight carry the name. */
const NAME_EIGHTHS = [0, 1, 2, 4, 6, 7, 8];

/** Blocks B, C and D. */
type Payload = [number, number, number];

/** Version B repeats the PI in block C, which therefore takes no room. */
function blocksIn(groups: Payload[]): number {
  return groups.reduce((sum, [b]) => sum + (b & VERSION_B ? 2 : 3), 0);
}

/** The transmitter's RDS buffers, and the group stream made from them. */
export class RdsEncoder {
  readonly #names = new Uint8Array(12 * 8).fill(0x20);
  readonly #circular: Payload[] = [];
  readonly #fifo: Payload[] = [];
  #fifoSize = 0;
  #circularIndex = 0;
  #nameIndex = 0;
  /** How many groups of the current name have been sent. */
  #nameGroups = 0;
  #nameCredit = 0;
  #flags = 0;
  /** The group on the air and the one before, for receivers to pick up as its slot ends. */
  readonly #sent = new Map<number, RdsGroup>();
  readonly #slotStart: Alarm;

  readonly source: RdsSource = (slot) => this.#sent.get(slot);

  constructor(private readonly session: Session) {
    this.#slotStart = session.alarm();
  }

  refresh(sending: boolean): void {
    const { properties, chip } = this.session;
    const size = properties.get(TX_RDS_FIFO_SIZE);
    if (size !== this.#fifoSize && this.#fifo.length + this.#circular.length > 0) {
      chip.violate("transmitter", "TX_RDS_FIFO_SIZE changed while a buffer held groups (0x2C07).");
      this.#fifo.length = this.#circular.length = this.#circularIndex = 0;
    }
    this.#fifoSize = size;
    if (!sending) {
      this.#slotStart.cancel();
      this.#sent.clear();
    } else if (!this.#slotStart.waiting) this.#await(nextSlot(chip.clock.now));
  }

  /** TX_RDS_PS. */
  loadName(command: Uint8Array): void {
    checkRange("PSID", command[1], 0, 23);
    this.#names.set(command.subarray(2, 6), 4 * command[1]);
  }

  /** TX_RDS_BUFF. */
  buffer(command: Uint8Array): number[] {
    const flags = command[1];
    const groups = flags & FIFO ? this.#fifo : this.#circular;
    if (flags & MTBUFF) groups.length = 0;
    if (this.#circular.length === 0) this.#circularIndex = 0;
    if (flags & LDBUFF) {
      const group: Payload = [wordAt(command, 2), wordAt(command, 4), wordAt(command, 6)];
      if (blocksIn([group]) > this.#room(groups)) {
        throw new Refusal(
          "transmitter",
          `the ${flags & FIFO ? "FIFO" : "circular buffer"} is full`,
        );
      }
      groups.push(group);
    }
    const usage = [this.#circular, this.#fifo].flatMap((each) => [
      this.#room(each),
      blocksIn(each),
    ]);
    const reply = [this.#flags, ...usage];
    if (flags & INTACK) {
      this.#flags = 0;
      this.session.acknowledge(RDSINT);
    }
    return reply;
  }

  #room(groups: Payload[]): number {
    const total = this.session.chip.options.rdsBufferBlocks ?? BUFFER_BLOCKS;
    const size = groups === this.#fifo ? this.#fifoSize - 1 : total - this.#fifoSize;
    return Math.max(0, size - blocksIn(groups));
  }

  #await(slot: number): void {
    this.#slotStart.setAt(slot * GROUP_MS, () => {
      this.#await(slot + 1);
      const pi = this.session.properties.get(TX_RDS_PI);
      const [b, c, d] = this.#nextPayload();
      const group = [pi, b, b & VERSION_B ? pi : c, d];
      this.#sent.delete(slot - 2);
      this.#sent.set(slot, group);
      this.session.chip.events.emit("group", group);
    });
  }

  #nextPayload(): Payload {
    const { properties } = this.session;
    this.#nameCredit += NAME_EIGHTHS[properties.get(TX_RDS_PS_MIX)];
    const nameIsDue = this.#nameCredit >= 8;
    this.#nameCredit %= 8;
    const buffered = nameIsDue ? undefined : this.#nextBuffered();
    if (!buffered) return this.#nextName();
    const misc = properties.get(TX_RDS_PS_MISC);
    const [b, c, d] = buffered;
    return [misc & FORCEB ? (b & ~TP_AND_PTY) | (misc & TP_AND_PTY) : b, c, d];
  }

  /** The FIFO goes first, which suits the clock time that it usually holds. */
  #nextBuffered(): Payload | undefined {
    const queued = this.#fifo.shift();
    if (queued) {
      this.#note(FIFOXMIT | (this.#fifo.length === 0 ? FIFOMT : 0));
      return queued;
    }
    if (this.#circular.length === 0) return undefined;
    const group = this.#circular[this.#circularIndex];
    this.#circularIndex = (this.#circularIndex + 1) % this.#circular.length;
    this.#note(CBUFXMIT | (this.#circularIndex === 0 ? CBUFWRAP : 0));
    return group;
  }

  #nextName(): Payload {
    const { properties } = this.session;
    const segment = this.#nameGroups % 4;
    if (segment === 0) {
      if (this.#nameGroups >= 4 * properties.get(TX_RDS_PS_REPEAT_COUNT)) {
        this.#nameGroups = 0;
        this.#nameIndex++;
      }
      if (this.#nameIndex >= properties.get(TX_RDS_PS_MESSAGE_COUNT)) this.#nameIndex = 0;
    }
    this.#nameGroups++;
    const misc = properties.get(TX_RDS_PS_MISC);
    // Segments 0 to 3 carry RDSD3 to RDSD0.
    const decoderBit = (misc >> (15 - segment)) & 1;
    this.#note(RDSPSXMIT);
    return [
      (misc & (TP_AND_PTY | TA_AND_MS)) | (decoderBit << 2) | segment,
      properties.get(TX_RDS_PS_AF),
      wordAt(this.#names, 8 * this.#nameIndex + 2 * segment),
    ];
  }

  #note(sources: number): void {
    this.#flags |= sources;
    if (this.session.properties.get(TX_RDS_INTERRUPT_SOURCE) & sources) this.session.raise(RDSINT);
  }
}
