// A seek made of tunes, for a grid that the chip cannot step by.
import { Wait } from "../../chip/core.js";
import { Component } from "../../chip/protocol.js";
import type { Channels, Search, Seeker } from "./types.js";

/** In FM the chip steps only by 50, 100 or 200 kHz, between multiples of 50. */
export function needsSteps(tuner: Seeker, { bottom, top, step }: Channels): boolean {
  return (
    tuner._component === Component.Fm && !!(200 % step || step % 50 || bottom % 50 || top % 50)
  );
}

export const searchBySteps: Search = (tuner, { bottom, top, step }, from, up, wrap, then) => {
  const last = top - ((top - bottom) % step);
  let kHz = from;
  tuner._core._sleep(0, function stepOn() {
    kHz += up ? step : -step;
    if (kHz > last || kHz < bottom) kHz = up === wrap ? bottom : last;
    tuner._visit(kHz, {}, (tuned) => {
      if (kHz === (wrap ? from : up ? last : bottom)) tuned.bandLimit = true;
      if (tuned.valid || tuned.bandLimit) tuner._core._sleep(0, () => then(tuned));
      else tuner._core._park(Wait.Time, 0, stepOn);
    });
  });
};
