import { wordAt } from "../commands.js";
import { hasMultipath, isOneOf, lowestFmFrequency } from "../parts.js";
import { checkRange } from "../refusal.js";
import type { Session } from "../session.js";
import type { ChipState } from "../types.js";
import type { Handler } from "./component.js";
import { RdsReceiver } from "./fm-rds.js";
import { Receiver } from "./receiver.js";

const FM_BLEND_STEREO_THRESHOLD = 0x1105;
const FM_ANTENNA_INPUT = 0x1107;
const FM_MAX_TUNE_ERROR = 0x1108;
const FM_RSQ_MULTIPATH_HI_THRESHOLD = 0x1205;
const FM_RSQ_MULTIPATH_LO_THRESHOLD = 0x1206;
const FM_RSQ_BLEND_THRESHOLD = 0x1207;
const FM_BLEND_RSSI_STEREO_THRESHOLD = 0x1800;
const FM_BLEND_SNR_STEREO_THRESHOLD = 0x1804;
const FM_BLEND_MULTIPATH_STEREO_THRESHOLD = 0x1808;
const FM_DEBUG = 0xff00;

const PILOT = 0x80;
const LAST_GAIN_INDEX = 26;

/** 0 at or below `mono`, 100 at or above `stereo`, and a straight line between (Figure 4). */
function ramp(value: number, stereo: number, mono: number): number {
  if (value >= stereo) return 100;
  return value <= mono ? 0 : Math.round((100 * (value - mono)) / (stereo - mono));
}

/** Section 5.2. */
export class FmReceiver extends Receiver {
  readonly #rds: RdsReceiver;
  #blendWasAbove = false;

  readonly handlers: Record<number, Handler> = {
    0x20: (command) => {
      const channel = wordAt(command, 2);
      checkRange("FREQ", channel, lowestFmFrequency(this.session.chip.part), 10_800);
      checkRange("ANTCAP", command[4], 0, 191);
      this.tune(channel, command[4]);
    },
    0x21: (command) => this.seek(command[1]),
    0x22: (command) => [...this.tuneStatus(command[1]), this.#multipath(), this.#capacitor()],
    0x23: (command) => [
      ...this.qualityStatus(command[1], (this.signal.station?.stereo ? PILOT : 0) | this.#blend()),
      this.#multipath(),
      this.offsetByte(),
    ],
    0x24: (command) => this.#rds.status(command[1]),
    0x27: () => this.agcStatus(LAST_GAIN_INDEX),
    0x28: (command) => {
      checkRange("LNA_GAIN_INDEX", command[2], 0, LAST_GAIN_INDEX);
      this.manualGain = command[1] ? command[2] : undefined;
    },
  };

  constructor(session: Session) {
    const time = session.chip.part.versions.fm <= 2 ? 80 : 60;
    super(session, { band: "fm", unit: 10, tuneTime: time, seekTime: time, page: 0x1000 });
    this.#rds = new RdsReceiver(session);
  }

  override refresh(): void {
    super.refresh();
    this.#rds.listen(this.signal);
  }

  override describe(): Partial<ChipState> {
    return { ...super.describe(), periodicNoise: this.session.properties.get(FM_DEBUG) !== 0 };
  }

  protected maxTuneError(): number {
    return this.session.properties.get(FM_MAX_TUNE_ERROR);
  }

  protected leave(): void {
    this.#rds.clear();
  }

  protected override qualityConditions(): number {
    const { properties, chip } = this.session;
    const threshold = properties.get(FM_RSQ_BLEND_THRESHOLD);
    const above = this.#blend() > (threshold & 0x7f);
    const crossed = above !== this.#blendWasAbove && threshold & PILOT;
    this.#blendWasAbove = above;
    let flags = super.qualityConditions() | (crossed ? 0x80 : 0);
    if (hasMultipath(chip.part)) {
      if (this.#multipath() > properties.get(FM_RSQ_MULTIPATH_HI_THRESHOLD)) flags |= 0x20;
      if (this.#multipath() < properties.get(FM_RSQ_MULTIPATH_LO_THRESHOLD)) flags |= 0x10;
    }
    return flags;
  }

  #multipath(): number {
    return hasMultipath(this.session.chip.part) ? (this.signal.station?.multipath ?? 0) : 0;
  }

  /** Only the TXO/LPI input is tuned. A manual value reads back 4 lower. */
  #capacitor(): number {
    if (!this.session.properties.get(FM_ANTENNA_INPUT)) return 0;
    if (this.antennaCapacitor) return Math.max(0, this.antennaCapacitor - 4);
    return Math.round((10_800 - this.channel) / 25);
  }

  /** Percent stereo: the least that any factor allows (Appendix A). */
  #blend(): number {
    const { properties, chip } = this.session;
    const { rssi, snr, station } = this.signal;
    if (!station?.stereo || isOneOf(chip.part, 49)) return 0;
    // Each mono threshold follows its stereo threshold. Multipath counts the other way.
    const factor = (value: number, id: number, sign = 1): number =>
      properties.values.has(id)
        ? ramp(sign * value, sign * properties.get(id), sign * properties.get(id + 1))
        : 100;
    return Math.min(
      factor(rssi, FM_BLEND_STEREO_THRESHOLD),
      factor(rssi, FM_BLEND_RSSI_STEREO_THRESHOLD),
      factor(snr, FM_BLEND_SNR_STEREO_THRESHOLD),
      factor(this.#multipath(), FM_BLEND_MULTIPATH_STEREO_THRESHOLD, -1),
    );
  }
}
