import type { Station } from "../../air/station.js";
import { bytesOf, wordAt } from "../commands.js";
import { checkRange, Refusal } from "../refusal.js";
import { STCINT, type Alarm, type Session } from "../session.js";
import type { ChipState } from "../types.js";
import { INTACK, type Handler, type RunningComponent } from "./component.js";
import { AudioMonitor } from "./tx-audio.js";
import { RdsEncoder } from "./tx-rds.js";

const TX_COMPONENT_ENABLE = 0x2100;
const TX_AUDIO_DEVIATION = 0x2101;
const TX_PILOT_DEVIATION = 0x2102;
const TX_RDS_DEVIATION = 0x2103;
const TX_LINE_INPUT_MUTE = 0x2105;
const TX_PILOT_FREQUENCY = 0x2107;
const TX_ACOMP_ENABLE = 0x2200;
const TX_ACOMP_THRESHOLD = 0x2201;
const TX_ACOMP_GAIN = 0x2204;

const PILOT = 0x01;
const RDS = 0x04;

/** To a receiver in the same room: even the lowest power beats the default air. */
const PATH_LOSS_DB = 26;

function channelOf(command: Uint8Array): number {
  const channel = wordAt(command, 2);
  checkRange("FREQ", channel, 7600, 10_800);
  if (channel % 5) throw new Refusal("argument", `FREQ is ${channel}, not a multiple of 50 kHz`);
  return channel;
}

/** Section 5.1. */
export class Transmitter implements RunningComponent {
  /** In units of 10 kHz. */
  #channel = 0;
  #power = 0;
  #antennaCapacitor = 0;
  #noiseLevel = 0;
  #tuning = false;
  #station?: Station;
  /** The limit that is being broken, so that it is reported once. */
  #excess?: string;
  readonly #step: Alarm;
  readonly #audio: AudioMonitor;
  readonly #rds: RdsEncoder;

  readonly handlers: Record<number, Handler> = {
    0x30: (command) => {
      const channel = channelOf(command);
      this.#run(100, () => (this.#channel = channel));
    },
    0x31: (command) => {
      const [, , , power, capacitor] = command;
      if (power) checkRange("The power", power, 88, 120);
      checkRange("ANTCAP", capacitor, 0, 191);
      this.#run(20, () => {
        this.#power = power;
        this.#antennaCapacitor = capacitor;
      });
      if (power && !this.#channel) {
        const message = "TX_TUNE_POWER came before a frequency was set (section 12.1).";
        this.session.chip.violate("transmitter", message);
      }
    },
    0x32: (command) => {
      const channel = channelOf(command);
      checkRange("ANTCAP", command[4], 0, 191);
      this.#run(100, () => {
        this.#channel = channel;
        this.#antennaCapacitor = command[4];
        this.#noiseLevel = this.session.chip.air.receive("fm", this.#trueFrequency()).rssi;
      });
      this.#power = 0;
      this.refresh();
    },
    0x33: (command) => {
      if (command[1] & INTACK) this.session.acknowledge(STCINT);
      const automatic = this.#channel && Math.round((10_800 - this.#channel) / 20) + 20;
      const capacitor = this.#antennaCapacitor || automatic;
      return [0, ...bytesOf(this.#channel), 0, this.#power, capacitor, this.#noiseLevel];
    },
    0x34: (command) => this.#audio.status(command[1]),
    0x35: (command) => this.#rds.buffer(command),
    0x36: (command) => this.#rds.loadName(command),
  };

  constructor(private readonly session: Session) {
    this.#step = session.alarm();
    this.#audio = new AudioMonitor(session);
    this.#rds = new RdsEncoder(session);
  }

  refresh(): void {
    const { properties, chip } = this.session;
    const frequency = this.#trueFrequency();
    const enabled = properties.get(TX_COMPONENT_ENABLE);
    const onAir = this.#power > 0 && frequency > 0;
    const withRds = onAir && (enabled & RDS) !== 0;
    this.#audio.refresh();
    this.#rds.refresh(withRds);
    this.#checkModulation(onAir);
    if (!onAir) return this.stop();
    const carrier = {
      frequency,
      rssi: this.#power - PATH_LOSS_DB,
      stereo: (enabled & PILOT) !== 0 && properties.get(TX_PILOT_FREQUENCY) === 19_000,
      rds: withRds && properties.get(TX_RDS_DEVIATION) > 0 ? this.#rds.source : undefined,
    };
    if (this.#station) chip.air.update(this.#station, carrier);
    else this.#station = chip.air.add({ name: chip.part.name, band: "fm", ...carrier });
  }

  stop(): void {
    if (this.#station) this.session.chip.air.remove(this.#station);
    this.#station = undefined;
  }

  describe(): Partial<ChipState> {
    return {
      frequency: this.#channel * 10,
      trueFrequency: this.#trueFrequency(),
      tuning: this.#tuning,
      muted: this.session.properties.get(TX_LINE_INPUT_MUTE) === 3,
      antennaCapacitor: this.#antennaCapacitor,
      transmitting: this.#station !== undefined,
      transmitPower: this.#power,
    };
  }

  #trueFrequency(): number {
    return this.#channel * 10 * (this.session.clockRatio() ?? 0);
  }

  #run(duration: number, apply: () => void): void {
    this.session.beginTuning(this.#step.waiting);
    this.#tuning = true;
    this.#step.set(duration, () => {
      if (this.session.clockRatio() === undefined) return;
      this.#tuning = false;
      apply();
      this.refresh();
      this.session.raise(STCINT);
      this.session.chip.events.emit("tuned", "tx", this.#channel * 10);
    });
  }

  #checkModulation(onAir: boolean): void {
    const excess = onAir ? this.#findExcess() : undefined;
    if (excess && excess !== this.#excess) this.session.chip.violate("transmitter", excess);
    this.#excess = excess;
  }

  #findExcess(): string | undefined {
    const { properties } = this.session;
    const enabled = properties.get(TX_COMPONENT_ENABLE);
    const deviation =
      properties.get(TX_AUDIO_DEVIATION) +
      (enabled & PILOT ? properties.get(TX_PILOT_DEVIATION) : 0) +
      (enabled & RDS ? properties.get(TX_RDS_DEVIATION) : 0);
    if (deviation > 7500) {
      return `The carrier deviates by ${deviation / 100} kHz, more than 75 kHz (section 11.4).`;
    }
    const sum = properties.get(TX_ACOMP_GAIN) + ((properties.get(TX_ACOMP_THRESHOLD) << 16) >> 16);
    if (properties.get(TX_ACOMP_ENABLE) & 1 && sum > 0) {
      return `The compressor's gain and threshold add up to ${sum} dB, above 0 (section 11.1).`;
    }
    return undefined;
  }
}
