// Noise measurement, and the search for a quiet channel: AN332 command 0x32.
import { Kind, Wait } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { checkRange } from "../errors.js";
import { TxKHz } from "../limits.js";
import { withFrequency } from "./carrier.js";
import { TxCommand } from "./protocol.js";
import type { Carrier, Channel, Station } from "./types.js";

const enum Limit {
  DefaultChannels = 5,
  MostChannels = 20,
}

/** Within a job. The carrier stays off until the next `_restore`. */
function measureNoise(station: Station, kHz: number, then: (found: Carrier) => unknown): void {
  // Only TX_TUNE_FREQ starts the clocks that digital input needs. The output is still off.
  if (station._opmode && !station._core._clocked) {
    return station._operate(withFrequency(TxCommand.Frequency, kHz), () =>
      measureNoise(station, kHz, then),
    );
  }
  station._frequency = 0;
  station._carrier = undefined;
  const antenna = station._programme._settings.antenna || 0;
  station._operate(withFrequency(TxCommand.Measure, kHz).concat(antenna), then);
}

export function measure(station: Station, kHz: number): Promise<Carrier> {
  return station._request(
    () => measureNoise(station, kHz, (found) => station._restore(() => found)),
    () => {
      checkRange("frequency", kHz, TxKHz.Lowest, TxKHz.Highest, TxKHz.Grid);
      station._core._need(Trait.NoiseMeasure, "noise measurement");
    },
  );
}

export function scan(station: Station, limit: number = Limit.DefaultChannels): Promise<Channel[]> {
  const { bottom, top, step } = station._plan._fm;
  const last = (top - bottom) / step;
  const noise = new Uint8Array(last + 1);
  const best: Channel[] = [];
  let at = 0;

  /** Ranks a channel whose neighbours have been measured. */
  function rank(index: number): void {
    let sum = 0;
    for (let away = -2; away <= 2; away++) {
      sum += noise[E.clip(index + away, 0, last)] * (4 >> Math.abs(away));
    }
    const channel = { frequency: bottom + index * step, noise: noise[index], score: sum / 10 };
    best.splice(best.filter((other) => other.score <= channel.score).length, 0, channel);
    if (best.length > limit) best.pop();
  }

  /** The last two channels are a step each. */
  function finish(): unknown {
    if (at <= last + 2) {
      rank(at++ - 2);
      return station._core._sleep(0, finish);
    }
    station._scanning = false;
    return station._restore(() => best);
  }

  function next(): void {
    station._scanning = true;
    measureNoise(station, bottom + at * step, (found) => {
      noise[at] = found.noise;
      station._driver.emit("progress", {
        frequency: found.frequency,
        percent: Math.floor((100 * at) / last),
      });
      if (at > 1) rank(at - 2);
      // Other jobs get their turn between channels.
      if (at++ < last) return station._core._park(Wait.Time, 0, next);
      return station._core._sleep(0, finish);
    });
  }

  return station._request(
    next,
    () => {
      checkRange("limit", limit, 1, Limit.MostChannels);
      station._core._need(Trait.NoiseMeasure, "noise measurement");
    },
    Kind.Seek,
  );
}
