// The input level and its detectors: AN332 command 0x34.
import { failure } from "../errors.js";
import { HAS_TX_EXTRAS } from "../features.inline.js";
import { Detector } from "./tx-properties.js";
import type { Levels, Station } from "./tx-types.js";

const enum Command {
  AudioStatus = 0x34,
}

/** Within a job. With `dropOnSilence`, the carrier follows what was read. */
export function readLevels(station: Station, then: (levels: Levels) => unknown): unknown {
  const core = station._core;
  function report(reply: Uint8Array): unknown {
    const flags = reply[1] & 7;
    const levels: Levels = {
      level: (reply[4] << 24) >> 24,
      overmodulation: !!(flags & Detector.Overmodulation),
    };
    if (!HAS_TX_EXTRAS) return then(levels);
    levels.silence = !!(flags & Detector.Silence);
    levels.sound = !!(flags & Detector.Sound);
    levels.overmodulation = station._overmodulated =
      levels.overmodulation || !!station._overmodulated;
    const silent = flags === Detector.Silence;
    if (flags && station._programme._settings.dropOnSilence && silent !== !!station._silent) {
      station._driver.emit("silence", (station._silent = silent));
    }
    return station._restore(() => then(levels));
  }
  // The reply means nothing until the chip has tuned.
  if (!core._clocked) throw failure("RANGE", "No levels before the first tune");
  if (!HAS_TX_EXTRAS) return core._send([Command.AudioStatus, 1], 5, report);
  // An acknowledgement restarts the detectors' timers, so it is sent only when one has fired.
  return core._send([Command.AudioStatus, 0], 5, (reply) =>
    reply[1] & 7 ? core._send([Command.AudioStatus, 1], 5, report) : report(reply),
  );
}
