// The input level: AN332 command 0x34.
import { failure } from "../errors.js";
import { Detector } from "./protocol.js";
import type { Levels, Station } from "./types.js";

export const enum AudioStatus {
  Acknowledge = 0x01,
  ReplyLength = 5,
}

export function levelsOf(reply: Uint8Array): Levels {
  return {
    level: (reply[4] << 24) >> 24,
    overmodulation: !!(reply[1] & Detector.Overmodulation),
  };
}

/** Runs `read` as a job, provided that the chip has tuned: until then its reply means nothing. */
export function requestLevels(station: Station, read: () => void): Promise<Levels> {
  return station._core._run({
    _mode: station,
    _start: () => {
      if (!station._core._clocked) throw failure("RANGE", "No levels before the first tune");
      read();
    },
  });
}
