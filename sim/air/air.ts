import { EventEmitter } from "node:events";
import type { Clock, Timer } from "../clock.js";
import { playSame, type SameMessage, type SameSignal } from "./same.js";
import { GROUP_MS, nextSlot, receive } from "./station.js";
import type { Band, RdsGroup, Reception, Station } from "./station.js";
import { defaultStations } from "./stations.js";

interface AirEvents {
  /** A station came, went or changed. */
  change: [];
  same: [station: Station, signal: SameSignal];
  /** A receiver finished a tune or seek. */
  tuned: [band: Band, frequency: number];
}

export interface SameOptions {
  /** Start at once on this channel, in kHz, instead of waiting for a receiver. */
  frequency?: number;
  /** Called as each message begins. */
  onStart?: () => void;
  onEnd?: () => void;
}

const FADE_STEP_MS = 100;
/** Longer than a search of the seven weather channels stays on any of them. */
const RESTED_MS = 2000;
/** The strength of a station that is put up for a replay or a message, in dBµV. */
const CLEAR_SIGNAL = 55;

/** The stations that every chip on the same clock can hear. */
export class Air extends EventEmitter<AirEvents> {
  readonly #stations: Set<Station>;
  readonly #fades = new Map<Station, Timer>();
  #weatherListener?: { frequency: number; since: number };

  constructor(
    readonly clock: Clock,
    stations: Iterable<Station> = defaultStations(),
  ) {
    super();
    this.setMaxListeners(0);
    this.#stations = new Set(stations);
  }

  get stations(): Station[] {
    return [...this.#stations];
  }

  /** The station on exactly this frequency, in kHz. Throws if there is none. */
  stationAt(frequency: number): Station {
    const station = this.stations.find((each) => each.frequency === frequency);
    if (!station) throw new RangeError(`No station is on ${frequency} kHz.`);
    return station;
  }

  add(station: Station): Station {
    this.#stations.add(station);
    this.emit("change");
    return station;
  }

  remove(station: Station): void {
    if (this.#stations.delete(station)) this.emit("change");
  }

  update(station: Station, changes: Partial<Station>): void {
    Object.assign(station, changes);
    this.emit("change");
  }

  /** Moves a station's strength evenly to `rssi` dBµV over `duration` ms. */
  fade(station: Station, rssi: number, duration = 0): void {
    this.#fades.get(station)?.cancel();
    const { rssi: from } = station;
    const start = this.clock.now;
    const step = (): void => {
      const left = start + duration - this.clock.now;
      if (left > 0) this.#fades.set(station, this.clock.after(Math.min(left, FADE_STEP_MS), step));
      else this.#fades.delete(station);
      this.update(station, { rssi: left > 0 ? rssi + ((from - rssi) * left) / duration : rssi });
    };
    step();
  }

  receive(band: Band, frequency: number): Reception {
    return receive(this.#stations, band, frequency);
  }

  /** Called by a receiver as it settles, before it measures the signal. */
  noteTuned(band: Band, frequency: number): void {
    this.#weatherListener = band === "wb" ? { frequency, since: this.clock.now } : undefined;
    this.emit("tuned", band, frequency);
  }

  /** Plays a log on the next FM frequency that a receiver settles on, in place of what was there. */
  replayRds(groups: readonly RdsGroup[], onEnd?: () => void): void {
    const start = (band: Band, frequency: number): void => {
      if (band !== "fm") return;
      this.off("tuned", start);
      for (const other of this.#stations) {
        if (other.band === band && Math.abs(other.frequency - frequency) < 200) this.remove(other);
      }
      const first = nextSlot(this.clock.now);
      const station = this.add({
        name: "RDS log",
        band,
        frequency,
        rssi: CLEAR_SIGNAL,
        stereo: true,
        rds: (slot) => groups[slot - first],
      });
      this.clock.at((first + groups.length + 0.5) * GROUP_MS, () => {
        this.update(station, { rds: undefined });
        onEnd?.();
      });
    };
    this.on("tuned", start);
  }

  /** Sends messages in turn, each on the weather channel where a receiver has come to rest. */
  broadcastSame(
    messages: readonly SameMessage[],
    { frequency, onStart, onEnd }: SameOptions = {},
  ): void {
    const send = (index: number): void => {
      if (index === messages.length) return onEnd?.();
      const play = (channel: number): void => {
        const station = this.#weatherStation(channel);
        onStart?.();
        playSame(this.clock, messages[index], {
          signal: (signal) => this.emit("same", station, signal),
          tone: (tone) => this.update(station, { tone }),
          end: () => send(index + 1),
        });
      };
      if (frequency === undefined) this.#whenRested(play);
      else play(frequency);
    };
    send(0);
  }

  #whenRested(action: (frequency: number) => void): void {
    const retry = (): void => this.#whenRested(action);
    const listener = this.#weatherListener;
    if (!listener) this.once("tuned", retry);
    else if (this.clock.now >= listener.since + RESTED_MS) action(listener.frequency);
    else this.clock.at(listener.since + RESTED_MS, retry);
  }

  #weatherStation(frequency: number): Station {
    return (
      this.stations.find((each) => each.band === "wb" && each.frequency === frequency) ??
      this.add({ name: "Weather", band: "wb", frequency, rssi: CLEAR_SIGNAL })
    );
  }
}
