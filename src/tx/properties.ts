// From the transmitter's settings to its properties: AN332 section 5.1.2.
import type { Values } from "../chip/core.js";
import { Settling } from "../chip/protocol.js";
import { Trait } from "../chip/traits.js";
import { Compressor, Deviation, LineLevel, TxProperty } from "./protocol.js";
import type { CatchUp, Programme, Station, TxSettings } from "./types.js";

/** Full scale over the source's peak, from section 11.4. */
const enum Headroom {
  /** 2 dB */
  Limited = 1.259,
  /** 13.5 dB */
  Emphasis50 = 4.73,
  /** 17 dB */
  Emphasis75 = 7.08,
}

export function headroom({ emphasis }: TxSettings, limited: boolean): number {
  if (limited) return Headroom.Limited;
  return !emphasis ? 1 : emphasis > 50 ? Headroom.Emphasis75 : Headroom.Emphasis50;
}

export function isLimited(settings: TxSettings, station: Station): boolean {
  return !!(station._core._traits & Trait.PastA10) && settings.limiter !== false;
}

export function sendsRds(settings: TxSettings, station: Station): boolean {
  return !!(settings.rds && station._load && station._core._traits & Trait.Rds);
}

/** The properties that every transmitter has. They come last, since audio gets what the rest leave. */
function addBasics(values: Values, settings: Required<TxSettings>, station: Station): void {
  const stereo = settings.stereo !== false;
  const rds = sendsRds(settings, station);
  const {
    [TxProperty.AudioDeviation]: most = Deviation.Total,
    [TxProperty.PilotDeviation]: pilot = Deviation.Pilot,
    [TxProperty.RdsDeviation]: data = Deviation.Rds,
  } = values;
  values[TxProperty.Components] = settings.tone ? 1 : (stereo ? 3 : 0) | (rds ? 4 : 0);
  values[TxProperty.AudioDeviation] = Math.min(
    most,
    Deviation.Total - (stereo || settings.tone ? pilot : 0) - (rds ? data : 0),
  );
  values[TxProperty.Preemphasis] = settings.emphasis > 50 ? 0 : settings.emphasis ? 1 : 2;
  if ("mute" in settings) {
    values[TxProperty.LineMute] = [false, "right", "left", true].indexOf(settings.mute);
  }
  if (settings.lineLevel) {
    const peak = settings.lineLevel * headroom(settings, isLimited(settings, station));
    const level = Math.min(Math.floor(peak), LineLevel.Most);
    const attenuator = level > 416 ? 3 : level > 301 ? 2 : level > 190 ? 1 : 0;
    values[TxProperty.LineLevel] = (attenuator << 12) | level;
  }
}

/**
 * Keeps the properties in step with the programme. That of a setting that was never given is left
 * out, so that the chip keeps its default.
 *
 * What falls goes first, then the switches, then what rises. So at no moment do the deviations,
 * or gain and threshold, add up to more than they did before or will after.
 * @factory
 */
export function propertyWriter(station: Station): CatchUp {
  const core = station._core;
  /** The properties that the settings last gave, and the programme that they came from. */
  const applied: Values = {};
  let appliedFor: Programme | undefined;

  return (again) => {
    const programme = station._programme;
    if (appliedFor === programme) return false;
    const settings = programme._settings as Required<TxSettings>;
    const writers = station._parts.map((part) => part._properties).concat(addBasics);
    const values: Values = {};
    const stages: Values[] = [{}, {}, {}];
    let ids: string[] | undefined;
    let isSorted: boolean;

    function sort(id: number): void {
      // What the chip starts with, for the properties whose sums have a limit.
      const usual: Values = {
        [TxProperty.PilotDeviation]: Deviation.Pilot,
        [TxProperty.RdsDeviation]: Deviation.Rds,
        [TxProperty.Threshold]: Compressor.Threshold,
        [TxProperty.Gain]: Compressor.Gain,
      };
      const isSwitch = id === TxProperty.Components || id === TxProperty.Dynamics;
      stages[isSwitch ? 1 : values[id] > (id in applied ? applied : usual)[id] ? 2 : 0][id] =
        values[id];
    }

    core._sleep(0, function step() {
      if (writers.length) {
        const write = writers.shift();
        if (write) write(values, settings, station);
      } else if (!ids) ids = Object.keys(values).filter((id) => values[+id] !== applied[+id]);
      else if (ids.length) sort(+ids.shift()!);
      else if (!isSorted) {
        // Wanted from now, so that a fault half way still ends with all of it.
        stages.forEach((stage) => Object.assign(station._wanted, stage));
        Object.assign(applied, values);
        appliedFor = programme;
        isSorted = true;
      } else if (stages.length) return core._apply(stages.shift()!, step);
      // DCLK may stop as soon as a sample rate of 0 has resolved, so that must have applied.
      else return core._sleep(station._opmode ? Settling.PropertyMs : 0, again);
      core._sleep(0, step);
    });
    return true;
  };
}
