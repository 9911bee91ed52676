import { receive, type Band, type Reception } from "../../air/station.js";
import { bytesOf } from "../commands.js";
import { RX_HARD_MUTE, RX_VOLUME } from "../properties/definition.js";
import { Refusal } from "../refusal.js";
import { RSQINT, STCINT, type Alarm, type Session } from "../session.js";
import type { ChipState } from "../types.js";
import { INTACK, type Handler, type RunningComponent } from "./component.js";

export interface ReceiverLayout {
  band: Band;
  /** The unit of the frequency arguments, in kHz. */
  unit: number;
  /** tSTC of a tune, and of each channel in a seek, in ms. */
  tuneTime: number;
  seekTime: number;
  /** The component's properties run in pages: 0x1000 for FM, 0x3000 for AM, 0x5000 for WB. */
  page: number;
}

/** Offsets into a page. */
const RSQ_INT_SOURCE = 0x200;
const SOFT_MUTE_MAX_ATTENUATION = 0x302;
const SOFT_MUTE_SNR_THRESHOLD = 0x303;
const SEEK_BAND_BOTTOM = 0x400;
const SEEK_BAND_TOP = 0x401;
const SEEK_FREQ_SPACING = 0x402;
const VALID_SNR_THRESHOLD = 0x403;
const VALID_RSSI_THRESHOLD = 0x404;

const SEEKUP = 0x08;
const WRAP = 0x04;
const CANCEL = 0x02;
const BLTF = 0x80;
const SMUTE = 0x08;
const AFCRL = 0x02;
const VALID = 0x01;

/** A threshold that is still passed interrupts again this long after it was acknowledged. */
const RSQ_REPEAT_MS = 100;

/** Tuning, seeking and signal quality, which work alike in FM, AM and the weather band. */
export abstract class Receiver implements RunningComponent {
  abstract readonly handlers: Record<number, Handler>;
  /** In the component's own unit. */
  protected channel = 0;
  protected antennaCapacitor = 0;
  protected manualGain?: number;
  /** The signal now, and as it was when the last tune ended. */
  protected signal: Reception;
  protected signalAtTune: Reception;
  #activity: "none" | "tune" | "seek" = "none";
  #hitLimit = false;
  #qualityFlags = 0;
  readonly #step: Alarm;
  readonly #qualityRepeat: Alarm;
  readonly #onAirChange = (): void => this.refresh();

  constructor(
    protected readonly session: Session,
    private readonly layout: ReceiverLayout,
  ) {
    this.signal = this.signalAtTune = { rssi: 0, snr: 0, offset: 0 };
    this.#step = session.alarm();
    this.#qualityRepeat = session.alarm();
    session.chip.air.on("change", this.#onAirChange);
  }

  /** The offset in kHz past which the AFC rails. */
  protected abstract maxTuneError(): number;

  /** A tune or seek is leaving the station. */
  protected abstract leave(): void;

  /** The frequency that the chip believes it is on, in kHz. */
  protected dialFrequency(): number {
    return this.channel * this.layout.unit;
  }

  protected measure(): Reception {
    const ratio = this.session.clockRatio();
    if (ratio === undefined) return receive([], this.layout.band, 0);
    return this.session.chip.air.receive(this.layout.band, this.dialFrequency() * ratio);
  }

  /** The flags of RSQ_STATUS whose conditions hold now. */
  protected qualityConditions(): number {
    const { rssi, snr } = this.signal;
    const threshold = (index: number): number => this.#property(RSQ_INT_SOURCE + index);
    return (
      (snr > threshold(1) ? 0x08 : 0) |
      (snr < threshold(2) ? 0x04 : 0) |
      (rssi > threshold(3) ? 0x02 : 0) |
      (rssi < threshold(4) ? 0x01 : 0)
    );
  }

  protected get settled(): boolean {
    return this.channel !== 0 && this.#activity === "none";
  }

  refresh(): void {
    if (!this.settled) return;
    this.signal = this.measure();
    const fresh = this.qualityConditions() & this.#property(RSQ_INT_SOURCE) & ~this.#qualityFlags;
    this.#qualityFlags |= fresh;
    if (fresh) this.session.raise(RSQINT);
  }

  stop(): void {
    this.session.chip.air.off("change", this.#onAirChange);
  }

  describe(): Partial<ChipState> {
    const { properties, component } = this.session;
    const mute = properties.get(RX_HARD_MUTE);
    return {
      frequency: this.channel * this.layout.unit,
      trueFrequency: this.dialFrequency() * (this.session.clockRatio() ?? 0),
      tuning: this.#activity !== "none",
      volume: properties.values.get(RX_VOLUME),
      // Only FM mutes its two channels separately.
      muted: component === "fm" ? mute === 3 : mute !== 0,
      station: this.signal.station?.name,
      antennaCapacitor: this.antennaCapacitor,
      manualGain: this.manualGain,
    };
  }

  protected tune(channel: number, antennaCapacitor = 0): void {
    this.#begin("tune", antennaCapacitor);
    this.channel = channel;
    this.#after(this.layout.tuneTime, () => this.#complete());
  }

  protected seekBand(): { bottom: number; top: number } {
    return { bottom: this.#property(SEEK_BAND_BOTTOM), top: this.#property(SEEK_BAND_TOP) };
  }

  protected seek(flags: number, antennaCapacitor = 0): void {
    const { bottom, top } = this.seekBand();
    if (bottom > top) throw new Refusal("argument", "the seek band's bottom lies above its top");
    this.#begin("seek", antennaCapacitor);
    const up = (flags & SEEKUP) !== 0;
    const wrap = (flags & WRAP) !== 0;
    const origin = this.channel || bottom;
    const route = seekRoute(origin, bottom, top, this.#property(SEEK_FREQ_SPACING), up, wrap);
    const visit = (index: number): void => {
      this.channel = route[index];
      this.#after(this.layout.seekTime, () => {
        this.#hitLimit = index === route.length - 1;
        if (this.#hitLimit || this.#validity(this.measure()) & VALID) this.#complete();
        else visit(index + 1);
      });
    };
    visit(0);
  }

  /** RESP1 to RESP5 of TUNE_STATUS. */
  protected tuneStatus(flags: number): number[] {
    if (flags & CANCEL && this.#activity === "seek") {
      this.#step.cancel();
      this.#complete(!(flags & INTACK));
    }
    if (flags & INTACK) this.session.acknowledge(STCINT);
    const { rssi, snr } = this.signalAtTune;
    const validity = this.settled ? this.#validity(this.signalAtTune) : 0;
    return [(this.#hitLimit ? BLTF : 0) | validity, ...bytesOf(this.channel), rssi, snr];
  }

  /** RESP1 to RESP5 of RSQ_STATUS. */
  protected qualityStatus(flags: number, third = 0): number[] {
    const { rssi, snr } = this.signal;
    const softMuted =
      this.#property(SOFT_MUTE_MAX_ATTENUATION) > 0 &&
      snr < this.#property(SOFT_MUTE_SNR_THRESHOLD);
    const validity = this.settled ? this.#validity(this.signal) : 0;
    const reply = [this.#qualityFlags, (softMuted ? SMUTE : 0) | validity, third, rssi, snr];
    if (flags & INTACK) {
      if (this.#qualityFlags) this.#qualityRepeat.set(RSQ_REPEAT_MS, this.#onAirChange);
      this.#qualityFlags = 0;
      this.session.acknowledge(RSQINT);
    }
    return reply;
  }

  /** FREQOFF. */
  protected offsetByte(): number {
    return Math.max(-128, Math.min(127, Math.round(this.signal.offset))) & 0xff;
  }

  /** AGC_STATUS. Left to itself, the AGC takes off one step for each dB above 60 dBµV. */
  protected agcStatus(lastIndex: number): number[] {
    const automatic = Math.max(0, Math.min(lastIndex, this.signal.rssi - 60));
    return [this.manualGain === undefined ? 0 : 1, this.manualGain ?? automatic];
  }

  #property(offset: number): number {
    return this.session.properties.get(this.layout.page + offset);
  }

  #validity({ rssi, snr, offset }: Reception): number {
    if (Math.abs(offset) > this.maxTuneError()) return AFCRL;
    const strong =
      rssi >= this.#property(VALID_RSSI_THRESHOLD) && snr >= this.#property(VALID_SNR_THRESHOLD);
    return strong ? VALID : 0;
  }

  #begin(activity: "tune" | "seek", antennaCapacitor: number): void {
    // With no clock STC will never come, so trying again is all that firmware can do.
    this.session.beginTuning(this.#step.waiting);
    this.#activity = activity;
    this.#hitLimit = false;
    this.antennaCapacitor = antennaCapacitor;
    this.signal = this.signalAtTune = { rssi: 0, snr: 0, offset: 0 };
    this.leave();
  }

  #after(delay: number, action: () => void): void {
    this.#step.set(delay, () => {
      if (this.session.clockRatio() !== undefined) action();
    });
  }

  #complete(interrupt = true): void {
    const { air, events } = this.session.chip;
    const frequency = this.channel * this.layout.unit;
    air.noteTuned(this.layout.band, frequency);
    this.#activity = "none";
    this.signalAtTune = this.measure();
    if (interrupt) this.session.raise(STCINT);
    this.refresh();
    events.emit("tuned", this.session.component, frequency);
  }
}

/** The channels that a seek visits if it finds nothing. The grid starts at the band's bottom. */
function seekRoute(
  origin: number,
  bottom: number,
  top: number,
  spacing: number,
  up: boolean,
  wrap: boolean,
): number[] {
  const count = Math.floor((top - bottom) / spacing) + 1;
  const grid = Array.from({ length: count }, (_, index) => bottom + index * spacing);
  if (!up) grid.reverse();
  const ahead = grid.filter((channel) => (up ? channel > origin : channel < origin));
  if (!wrap) return ahead.length > 0 ? ahead : grid.slice(-1);
  const behind = grid.filter((channel) => (up ? channel < origin : channel > origin));
  return [...ahead, ...behind, origin];
}
