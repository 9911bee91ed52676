// The `signal` event: AN332's RSQ thresholds and their interrupt.
//
// The chip interrupts again for as long as a metric is past its threshold. So each metric is low,
// normal or high, and the chip is given the bounds of the level that it is at: it interrupts once on
// the way out, and once on the way back.
import type { Values } from "../chip/core.js";
import { Property, Status } from "../chip/protocol.js";
import type { Level, SignalChange } from "./settings-types.js";
import { Offset, type Quality, type Tuner } from "./types.js";

const enum Limit {
  /** How far back past its threshold a metric must come, so that a flutter is one event. */
  Hysteresis = 2,
  Highest = 127,
}

const enum Source {
  Low = 1,
  High = 2,
  Blend = 0x80,
}

type Metric = SignalChange["metric"];
type Levels = { [metric: string]: Level | undefined };

/**
 * Starts serving the interrupt. Gives what to write whenever the thresholds have changed.
 * @factory
 */
export function watchSignal(tuner: Tuner): () => Values {
  const core = tuner._core;
  const settings = tuner._settings!;
  const { _quality: quality, _leaving: leaving, _describe: describe } = tuner;
  /** In mid-tune the chip's readings mean nothing. */
  let tuning = false;
  /** The level whose bounds the chip has, and the level that was last reported. */
  let armed: Levels = {};
  const told: Levels = {};

  function levelOf(metric: Metric, value: number | undefined, was: Level = "normal"): Level {
    // The chip says only that the blend has crossed its threshold, so that has no second one.
    const slack = metric === "blend" ? 0 : Limit.Hysteresis;
    if (value === undefined) return was;
    if (value < settings[metric + "Low"]! + (was === "low" ? slack : 0)) return "low";
    return value > settings[metric + "High"]! - (was === "high" ? slack : 0) ? "high" : "normal";
  }

  function report(reading: Quality): void {
    (["rssi", "snr", "multipath", "blend"] as Metric[]).forEach((metric) => {
      const value = reading[metric];
      const level = levelOf(metric, value, told[metric]);
      if (tuning || tuner._away || level === (told[metric] || "normal")) return;
      told[metric] = level;
      tuner._receiver.emit("signal", { metric, level, value, frequency: reading.frequency });
    });
  }

  function arm(reading?: Quality): Values {
    // RSQ_INT_SOURCE: 0x1200, 0x3200 or 0x5200.
    const first = 0x1200 + 0x2000 * Math.min(tuner._component, 2);
    const values: Values = {};
    let sources = settings.blendLow! >= 0 ? Source.Blend : 0;
    (["rssi", "snr", "multipath"] as Metric[]).forEach((metric, at) => {
      const level = (armed[metric] = levelOf(metric, reading && reading[metric], armed[metric]));
      const highId = first + [3, 1, 5][at];
      const low = settings[metric + "Low"]!;
      const high = settings[metric + "High"]!;
      const below = level === "normal" ? low : level === "high" ? high - Limit.Hysteresis + 1 : NaN;
      const above = level === "normal" ? high : level === "low" ? low + Limit.Hysteresis - 1 : NaN;
      if (below >= 0) {
        values[highId + 1] = below;
        sources |= Source.Low << (2 * at);
      }
      if (above <= Limit.Highest) {
        values[highId] = above;
        sources |= Source.High << (2 * at);
      }
    });
    values[first] = sources;
    return values;
  }

  // Every reading counts, since `signal()` acknowledges the interrupt too.
  tuner._quality = (reply) => {
    const reading = quality(reply);
    report(reading);
    return reading;
  };
  tuner._receiver.on("tuned", report);
  tuner._leaving = () => {
    tuning = true;
    if (leaving) leaving();
  };
  tuner._describe = (result, reply, isQuality) => {
    // The outcome of a tune.
    if (!isQuality) tuning = false;
    describe(result, reply, isQuality);
  };

  tuner._interrupts[Status.SignalQuality] = () => {
    const read = [tuner._command + Offset.SignalStatus, 1];
    core._send(read, 8, (reply) => core._apply(arm(tuner._quality(reply))));
  };

  return () => {
    armed = {};
    const values = arm();
    values[Property.InterruptEnable] =
      tuner._wanted[Property.InterruptEnable] | Status.SignalQuality;
    return values;
  };
}
