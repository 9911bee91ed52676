import type { SameSignal } from "../../air/same.js";
import type { Station } from "../../air/station.js";
import { wordAt } from "../commands.js";
import { isOneOf } from "../parts.js";
import { checkRange } from "../refusal.js";
import { ASQINT, type Alarm, type Session } from "../session.js";
import { INTACK, type Handler } from "./component.js";
import { Receiver } from "./receiver.js";
import { SameDecoder } from "./wb-same.js";

const WB_MAX_TUNE_ERROR = 0x5108;
const WB_ASQ_INT_SOURCE = 0x5600;

const ALERTON = 0x01;
const ALERTOFF = 0x02;

const FALSE_TONE_INTERVAL_MS = 300_000;

/** Section 5.4. */
export class WeatherReceiver extends Receiver {
  readonly #same: SameDecoder;
  #tone = false;
  #falseTone = false;
  #toneFlags = 0;
  readonly #onSame = (station: Station, signal: SameSignal): void => {
    // A header that has begun runs to its end, even if the signal goes.
    if (station === this.signal.station || signal.kind === "ready") this.#same.take(signal);
  };

  readonly handlers: Record<number, Handler> = {
    0x50: (command) => {
      checkRange("FREQ", wordAt(command, 2), 64_960, 65_020);
      this.tune(wordAt(command, 2));
    },
    0x52: (command) => this.tuneStatus(command[1]),
    0x53: (command) => [...this.qualityStatus(command[1]), 0, this.offsetByte()],
    0x54: (command) => this.#same.status(command[1], command[2]),
    0x55: (command) => {
      const reply = [this.#toneFlags | (this.#tone ? ALERTON : ALERTOFF), this.#tone ? 1 : 0];
      if (command[1] & INTACK) {
        this.#toneFlags = 0;
        this.session.acknowledge(ASQINT);
      }
      return reply;
    },
    0x57: () => this.agcStatus(0).slice(0, 1),
    0x58: (command) => {
      this.manualGain = command[1] ? 0 : undefined;
    },
  };

  constructor(session: Session) {
    super(session, { band: "wb", unit: 2.5, tuneTime: 250, seekTime: 250, page: 0x5000 });
    this.#same = new SameDecoder(session);
    if (!isOneOf(session.chip.part, 7)) return;
    session.chip.air.on("same", this.#onSame);
    if (!session.boot.patched) this.#planFalseTone(session.alarm());
  }

  override refresh(): void {
    super.refresh();
    const tone = this.settled && (this.#falseTone || this.signal.station?.tone === true);
    if (tone === this.#tone) return;
    this.#tone = tone;
    const edge = tone ? ALERTON : ALERTOFF;
    this.#toneFlags |= edge;
    if (this.session.properties.get(WB_ASQ_INT_SOURCE) & edge) this.session.raise(ASQINT);
  }

  override stop(): void {
    super.stop();
    this.session.chip.air.off("same", this.#onSame);
  }

  protected maxTuneError(): number {
    return this.session.properties.get(WB_MAX_TUNE_ERROR);
  }

  protected leave(): void {
    this.#tone = false;
    this.#toneFlags = 0;
    this.#same.reset();
  }

  /** An unpatched Si4707 now and then hears the tone in speech, for up to a second. */
  #planFalseTone(alarm: Alarm): void {
    const { random, options } = this.session.chip;
    const interval = options.falseToneInterval ?? FALSE_TONE_INTERVAL_MS;
    if (interval === Infinity) return;
    const delay = this.#falseTone ? random.between(50, 1000) : interval * (0.5 + random.fraction());
    alarm.set(delay, () => {
      this.#falseTone = !this.#falseTone;
      this.#planFalseTone(alarm);
      this.refresh();
    });
  }
}
