import { ASQINT, type Alarm, type Session } from "../session.js";
import { INTACK } from "./component.js";

const TX_ASQ_INTERRUPT_SELECT = 0x2300;
const TX_ASQ_LEVEL_LOW = 0x2301;
const TX_ASQ_DURATION_LOW = 0x2302;
const TX_ASQ_LEVEL_HIGH = 0x2303;
const TX_ASQ_DURATION_HIGH = 0x2304;

/** No condition is noticed faster than this. */
const MEASURING_MS = 10;

interface Detector {
  /** Its bit in TX_ASQ_INTERRUPT_SELECT and in RESP1. */
  flag: number;
  holds(level: number): boolean;
  duration(): number;
  alarm: Alarm;
}

/** The transmitter's watch on its input level (TX_ASQ_STATUS). */
export class AudioMonitor {
  #flags = 0;
  readonly #detectors: Detector[];

  constructor(private readonly session: Session) {
    const { properties } = session;
    const threshold = (id: number): number => (properties.get(id) << 24) >> 24;
    this.#detectors = [
      {
        flag: 0x01,
        holds: (level) => level < threshold(TX_ASQ_LEVEL_LOW),
        duration: () => properties.get(TX_ASQ_DURATION_LOW),
        alarm: session.alarm(),
      },
      {
        flag: 0x02,
        holds: (level) => level > threshold(TX_ASQ_LEVEL_HIGH),
        duration: () => properties.get(TX_ASQ_DURATION_HIGH),
        alarm: session.alarm(),
      },
      { flag: 0x04, holds: (level) => level > 0, duration: () => 0, alarm: session.alarm() },
    ];
  }

  refresh(): void {
    const { properties, chip, hasTuned } = this.session;
    const armed = hasTuned ? properties.get(TX_ASQ_INTERRUPT_SELECT) & ~this.#flags : 0;
    for (const { flag, holds, duration, alarm } of this.#detectors) {
      if (!(armed & flag) || !holds(chip.audioInput)) alarm.cancel();
      else if (!alarm.waiting) {
        alarm.set(Math.max(MEASURING_MS, duration()), () => {
          this.#flags |= flag;
          this.session.raise(ASQINT);
        });
      }
    }
  }

  status(flags: number): number[] {
    const { chip, hasTuned } = this.session;
    const level = Math.max(-128, Math.min(0, Math.round(chip.audioInput)));
    // The reply is valid only after a tune.
    const reply = [this.#flags, 0, 0, hasTuned ? level & 0xff : chip.random.byte()];
    if (flags & INTACK) {
      this.#flags = 0;
      this.session.acknowledge(ASQINT);
      this.refresh();
    }
    return reply;
  }
}
