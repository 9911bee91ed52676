// The chip's own seek: AN332 commands 0x21 and 0x41.
import { Wait } from "../../chip/core.js";
import { Component } from "../../chip/protocol.js";
import { Trait } from "../../chip/traits.js";
import { failure } from "../../errors.js";
import { Offset, TuneStatus } from "../types.js";
import type { Search } from "./types.js";

const enum Argument {
  Wrap = 0x04,
  Up = 0x08,
}

export const searchByChip: Search = (tuner, { bottom, top, step }, from, up, wrap, then) => {
  const core = tuner._core;
  const id = tuner._bandProperty;
  const unit = tuner._unit;
  const band = "" + [bottom, top, step];
  let bytes = [tuner._command + Offset.Seek, (up ? Argument.Up : 0) | (wrap ? Argument.Wrap : 0)];
  // AM's seek ends with the tune command's antenna capacitor, which it heeds from component 2.1 on.
  if (tuner._component === Component.Am) {
    const antenna = tuner._tuneCommand(from, tuner._tuneOptions!).slice(4);
    bytes = bytes.concat(
      0,
      0,
      core._traits & (Trait.FastTune | Trait.ShortWave) ? antenna : [0, 0],
    );
  }
  core._apply(
    tuner._bandSent === band
      ? {}
      : { [id]: bottom / unit, [id + 1]: top / unit, [id + 2]: step / unit },
    () => {
      tuner._bandSent = band;
      tuner._seeking = true;
      if (tuner._leaving) tuner._leaving();
      core._startTune(bytes, Wait.Seek, ((top - bottom) / step + 9) * tuner._channelMs, () =>
        core._send([tuner._command + Offset.TuneStatus, TuneStatus.Acknowledge], 8, (reply) => {
          const tuned = tuner._resultOf(
            (tuner._at = ((reply[2] << 8) | reply[3]) * unit),
            reply,
            reply[1],
          );
          if (reply[1] > 0x7f) tuned.bandLimit = true;
          tuner._seeking = false;
          if (tuned.frequency < bottom || tuned.frequency > top) {
            throw failure("BUS", "The seek left the band: check the wiring");
          }
          return core._sleep(0, () => then(tuned));
        }),
      );
    },
  );
};
