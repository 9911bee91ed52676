import { GROUP_MS, nextSlot, type RdsGroup, type Reception } from "../../air/station.js";
import { bytesOf } from "../commands.js";
import { RDSINT, type Alarm, type Session } from "../session.js";
import { INTACK } from "./component.js";

const FM_RDS_INT_SOURCE = 0x1500;
const FM_RDS_INT_FIFO_COUNT = 0x1501;
const FM_RDS_CONFIG = 0x1502;

const MTFIFO = 0x02;
const STATUSONLY = 0x04;

const RDSRECV = 0x01;
const RDSSYNCLOST = 0x02;
const RDSSYNCFOUND = 0x04;
const RDSNEWBLOCKA = 0x10;
const GRPLOST = 0x04;

const FIFO_GROUPS = 25;
const UNCORRECTABLE = 3;
/** In dB: no errors from the first, and no synchronisation below the second. */
const CLEAN_SNR = 16;
const LOWEST_SNR = 6;

interface Block {
  data: number;
  /** 0 to 3, as in BLEA. */
  errors: number;
}

/** The FM receiver's RDS decoder and FIFO (FM_RDS_STATUS). */
export class RdsReceiver {
  readonly #fifo: Block[][] = [];
  /** The last valid blocks A and B. */
  #latest: (Block | undefined)[] = [];
  #signal?: Reception;
  #flags = 0;
  #synchronised = false;
  #overrun = false;
  readonly #slotEnd: Alarm;

  constructor(private readonly session: Session) {
    this.#slotEnd = session.alarm();
  }

  /** Takes groups for as long as there are any, and costs nothing otherwise. */
  listen(signal: Reception): void {
    this.#signal = signal;
    const enabled = this.session.properties.get(FM_RDS_CONFIG) & 1;
    if (!enabled || !signal.station?.rds || signal.snr < LOWEST_SNR) {
      this.#slotEnd.cancel();
      this.#synchronise(false);
    } else if (!this.#slotEnd.waiting) this.#await(nextSlot(this.session.chip.clock.now));
  }

  clear(): void {
    this.#slotEnd.cancel();
    this.#fifo.length = 0;
    this.#latest = [];
    this.#flags = 0;
    this.#synchronised = this.#overrun = false;
  }

  status(flags: number): number[] {
    if (flags & MTFIFO) this.#fifo.length = 0;
    const head = [
      this.#flags | (this.#filled() ? RDSRECV : 0),
      (this.#overrun ? GRPLOST : 0) | (this.#synchronised || this.#falselySynchronised() ? 1 : 0),
      // The count includes the group in this reply.
      this.#fifo.length,
    ];
    const known = flags & STATUSONLY ? this.#latest : (this.#fifo.shift() ?? []);
    // With nothing to give, the blocks are noise that only the count gives away.
    const errors = flags & STATUSONLY ? UNCORRECTABLE : 0;
    const blocks = [0, 1, 2, 3].map((index) => known[index] ?? { data: this.#noise(), errors });
    if (!(flags & STATUSONLY)) this.#overrun = false;
    if (flags & INTACK) {
      this.#flags = 0;
      this.session.acknowledge(RDSINT);
    }
    return [
      ...head,
      ...blocks.flatMap(({ data }) => bytesOf(data)),
      blocks.reduce((levels, block) => (levels << 2) | block.errors, 0),
    ];
  }

  #await(slot: number): void {
    this.#slotEnd.setAt((slot + 1) * GROUP_MS, () => {
      this.#await(slot + 1);
      const group = this.#signal?.station?.rds?.(slot);
      this.#synchronise(group !== undefined);
      if (group) this.#take(group, this.#signal?.station?.rdsErrors?.(slot));
    });
  }

  #take(group: RdsGroup, forcedErrors: readonly number[] = []): void {
    const blocks = group.map((data, index) => this.#demodulate(data, forcedErrors[index]));
    for (const index of [0, 1]) {
      if (blocks[index].errors === UNCORRECTABLE) continue;
      const changed = blocks[index].data !== this.#latest[index]?.data;
      this.#latest[index] = blocks[index];
      if (changed) this.#note(RDSNEWBLOCKA << index);
    }
    const config = this.session.properties.get(FM_RDS_CONFIG);
    if (blocks.some(({ errors }, index) => errors > ((config >> (14 - 2 * index)) & 3))) return;
    if (this.#fifo.length < FIFO_GROUPS) this.#fifo.push(blocks);
    else this.#overrun = true;
    if (this.#filled()) this.#interrupt(RDSRECV);
  }

  /** A weak signal damages blocks, and a heavy correction is sometimes a wrong one. */
  #demodulate(data: number | null, forced?: number): Block {
    const { random } = this.session.chip;
    if (data === null || forced === UNCORRECTABLE)
      return { data: this.#noise(), errors: UNCORRECTABLE };
    if (forced !== undefined) return { data, errors: forced };
    const weakness = (CLEAN_SNR - (this.#signal?.snr ?? 0)) / (CLEAN_SNR - LOWEST_SNR);
    if (weakness <= 0 || !random.chance(0.8 * weakness ** 2)) return { data, errors: 0 };
    const errors = 1 + random.weighted([0.45, 0.2, 0.35]);
    const wrong = errors === UNCORRECTABLE || (errors === 2 && random.chance(0.2));
    return { data: wrong ? this.#noise() : data, errors };
  }

  #noise(): number {
    return this.session.chip.random.between(0, 0xffff);
  }

  #filled(): boolean {
    return this.#fifo.length >= Math.max(1, this.session.properties.get(FM_RDS_INT_FIFO_COUNT));
  }

  /** Appendix A. Only D60 has a patch for it. */
  #falselySynchronised(): boolean {
    const { chip, boot } = this.session;
    const { revision } = chip.part;
    return (revision === "C40" || (revision === "D60" && !boot.patched)) && chip.random.chance(0.5);
  }

  #synchronise(synchronised: boolean): void {
    if (synchronised === this.#synchronised) return;
    this.#synchronised = synchronised;
    this.#note(synchronised ? RDSSYNCFOUND : RDSSYNCLOST);
  }

  /** Table 52 shows only the enabled sources in RESP1. */
  #note(source: number): void {
    this.#flags |= source & this.session.properties.get(FM_RDS_INT_SOURCE);
    this.#interrupt(source);
  }

  #interrupt(source: number): void {
    if (this.session.properties.get(FM_RDS_INT_SOURCE) & source) this.session.raise(RDSINT);
  }
}
