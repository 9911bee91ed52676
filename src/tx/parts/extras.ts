// The transmitter's extras: its shorthand calls, the scan, the test tone, the compressor, and
// minding silence.
import { Kind } from "../../chip/core.js";
import { failure } from "../../errors.js";
import { restart, type Timer } from "../../timer.js";
import { AudioStatus, levelsOf, requestLevels } from "../levels.js";
import { isLimited } from "../properties.js";
import { Compressor, Detector, TxCommand, TxProperty } from "../protocol.js";
import { change, inBackground } from "../requests.js";
import { scan } from "../scan.js";
import type { Levels, Station, TxPart } from "../types.js";

const enum Ms {
  /** The detectors are polled, since overmodulation shares their interrupt and has no pause. */
  SilencePoll = 250,
}

/**
 * Has `levels()` tell of silence and sound too, and with `dropOnSilence` the carrier follow them.
 * @factory
 */
function watchDetectors(station: Station): void {
  const core = station._core;
  const timer: Timer = {};
  /** Since `levels()` last said so. */
  let overmodulated = false;
  let polling: boolean;

  function read(then: (levels: Levels) => unknown, action = 0): void {
    core._send([TxCommand.AudioStatus, action], AudioStatus.ReplyLength, (reply) => {
      const flags = reply[1] & 7;
      // An acknowledgement restarts the detectors' timers, so it is sent only when one has fired.
      if (flags && !action) return read(then, AudioStatus.Acknowledge);
      const levels = levelsOf(reply);
      const silent = flags === Detector.Silence;
      levels.silence = !!(flags & Detector.Silence);
      levels.sound = !!(flags & Detector.Sound);
      levels.overmodulation = overmodulated = overmodulated || levels.overmodulation;
      if (!flags || !station._programme._settings.dropOnSilence || silent === !!station._silent) {
        return then(levels);
      }
      station._driver.emit("silence", (station._silent = silent));
      return station._restore(() => then(levels));
    });
  }

  function poll(): void {
    const settings = station._programme._settings;
    if (!settings.dropOnSilence || !settings.onAir) station._silent = false;
    else if (core._active === station) {
      restart(timer, Ms.SilencePoll, poll);
      if (polling) return;
      polling = true;
      inBackground(
        station,
        () => core._clocked && read(() => 0),
        () => (polling = false),
      );
    }
  }

  station._reviews.push(poll);
  station._driver.levels = () =>
    requestLevels(station, () =>
      read((levels) => {
        overmodulated = false;
        return levels;
      }),
    );
}

export const EXTRAS: TxPart = {
  _install: (station) => {
    const driver = station._driver;
    // A setting that is undefined would be skipped instead of refused.
    driver.tune = (kHz = NaN) => change(station, { frequency: kHz }, Kind.Tune);
    driver.power = (dBuV = NaN, antenna) => change(station, { power: dBuV, antenna });
    driver.rds = driver.set;
    driver.scan = (options) => scan(station, options && options.limit);
    watchDetectors(station);
  },

  _complete: ({ _settings: settings }, given, then) => {
    // The guide's two presets, from section 11.4.
    if (typeof given.compressor === "string") {
      const preset =
        given.compressor === "minimal"
          ? { threshold: -40, gain: 15, attack: 5, release: 100 }
          : { threshold: -15, gain: 5, attack: 0.5, release: 1000 };
      Object.assign(settings, preset, given).compressor = true;
    }
    const { threshold = Compressor.Threshold, gain = Compressor.Gain } = settings;
    if (threshold + gain > 0) throw failure("RANGE", "gain plus threshold must not pass 0");
    return then;
  },

  _properties: (values, settings, station) => {
    const { threshold = Compressor.Threshold, gain = Compressor.Gain } = settings;
    const { silenceLevel = -50, silenceMs = 30000, soundLevel = -40, soundMs = 100 } = settings;
    if ("tone" in settings) values[TxProperty.PilotFrequency] = settings.tone || 19000;
    if ("compressor" in settings || "limiter" in settings) {
      values[TxProperty.Dynamics] =
        (isLimited(settings, station) ? 2 : 0) | (settings.compressor ? 1 : 0);
    }
    if ("threshold" in settings || "gain" in settings) {
      values[TxProperty.Gain] = gain;
      values[TxProperty.Threshold] = threshold;
    }
    if (settings.attack) values[TxProperty.Attack] = settings.attack * 2 - 1;
    if (settings.release) {
      values[TxProperty.Release] = [100, 200, 350, 525, 1000].indexOf(settings.release);
    }
    if (settings.dropOnSilence || "silenceLevel" in settings || "soundLevel" in settings) {
      values[TxProperty.LowLevel] = silenceLevel & 0xff;
      values[TxProperty.LowDuration] = silenceMs;
      values[TxProperty.HighLevel] = soundLevel & 0xff;
      values[TxProperty.HighDuration] = soundMs;
      values[TxProperty.Detectors] = Detector.Silence | Detector.Sound | Detector.Overmodulation;
    }
  },
};
