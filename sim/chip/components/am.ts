import { receive, type Reception } from "../../air/station.js";
import { bytesOf, wordAt } from "../commands.js";
import { hasAllAmBands } from "../parts.js";
import { REFCLK_FREQ } from "../properties/definition.js";
import { checkRange, Refusal } from "../refusal.js";
import type { Session } from "../session.js";
import type { ChipState } from "../types.js";
import type { Handler } from "./component.js";
import { Receiver } from "./receiver.js";

const SSB_BFO = 0x0100;
const AM_FRONTEND_AGC_CONTROL = 0x3705;

const MEDIUM_WAVE_TOP = 1710;
const SHORT_WAVE_BOTTOM = 2300;
const SIDEBANDS = [undefined, "lsb", "usb"] as const;

/** Section 5.3. Any patch brings SSB with it. */
export class AmReceiver extends Receiver {
  #sideband?: "lsb" | "usb";

  readonly handlers: Record<number, Handler> = {
    0x40: (command) => {
      const [channel, capacitor] = [wordAt(command, 2), wordAt(command, 4)];
      if (command[1] >> 6 === 3) throw new Refusal("argument", "it asks for both sidebands");
      this.#check(channel, capacitor);
      this.tune(channel, capacitor);
      this.#sideband = SIDEBANDS[command[1] >> 6];
      if (this.#sideband) this.manualGain = undefined;
    },
    0x41: (command) => {
      if (this.#sideband) throw new Refusal("command", "SSB has no seek");
      const { bottom, top } = this.seekBand();
      const capacitor = wordAt(command, 4);
      // A band that only reaches into short wave is judged by its bottom.
      this.#checkFrequency(top);
      this.#check(bottom, capacitor);
      this.seek(command[1], capacitor);
    },
    0x42: (command) => [...this.tuneStatus(command[1]), ...bytesOf(this.#capacitor())],
    0x43: (command) => this.qualityStatus(command[1]),
    0x47: () => this.agcStatus(this.#lastGainIndex()),
    0x48: (command) => {
      checkRange("AMAGCNDX", command[2], 0, this.#lastGainIndex());
      this.manualGain = command[1] ? command[2] : undefined;
    },
  };

  constructor(session: Session) {
    super(session, { band: "am", unit: 1, tuneTime: 80, seekTime: 200, page: 0x3000 });
  }

  override describe(): Partial<ChipState> {
    return { ...super.describe(), sideband: this.#sideband };
  }

  protected maxTuneError(): number {
    return this.#sideband ? Infinity : 1.5;
  }

  protected leave(): void {
    this.#sideband = undefined;
  }

  /** The BFO is the negative of the dial's offset, in Hz. */
  protected override dialFrequency(): number {
    const bfo = (this.session.properties.get(SSB_BFO) << 16) >> 16;
    return this.channel - (this.#sideband ? bfo / 1000 : 0);
  }

  protected override measure(): Reception {
    // Short wave's capacitor setting leaves a ferrite loop far off resonance.
    const deaf = this.antennaCapacitor === 1 && this.channel <= MEDIUM_WAVE_TOP;
    const signal = deaf ? receive([], "am", 0) : super.measure();
    const sent = signal.station?.sideband;
    return sent && sent !== this.#sideband ? { ...signal, snr: 0, station: undefined } : signal;
  }

  #checkFrequency(channel: number): void {
    if (hasAllAmBands(this.session.chip.part)) checkRange("The frequency", channel, 149, 23_000);
    else checkRange("The frequency", channel, 520, MEDIUM_WAVE_TOP);
  }

  #check(channel: number, capacitor: number): void {
    const { chip, properties } = this.session;
    this.#checkFrequency(channel);
    checkRange("ANTCAP", capacitor, 0, 6143);
    if (channel < SHORT_WAVE_BOTTOM) return;
    if (capacitor !== 1) chip.violate("argument", "Short wave needs ANTCAP = 1 (AM_TUNE_FREQ).");
    if (properties.get(REFCLK_FREQ) > 32_768) {
      chip.violate("reference-clock", "Short wave needs REFCLK at or below 32,768 Hz (0x0202).");
    }
  }

  /** Automatic tuning resonates a 75 µH loop: C = 95 fF x ANTCAP + 7 pF. */
  #capacitor(): number {
    if (this.antennaCapacitor || !this.channel) return this.antennaCapacitor;
    const picofarads = 1e12 / (75e-6 * (2 * Math.PI * 1000 * this.channel) ** 2);
    return Math.max(1, Math.min(6143, Math.round((picofarads - 7) / 0.095)));
  }

  #lastGainIndex(): number {
    return 37 + (this.session.properties.get(AM_FRONTEND_AGC_CONTROL) & 0xff);
  }
}
