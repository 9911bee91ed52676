// Sets the board's clock and time zone from RDS. Stations send wrong times and reception spoils
// right ones, so a time counts only if it follows the one before by as long as the board waited.
import { radio } from "../../radio/radio.js";

const enum Seconds {
  /** 2010-01-01. An encoder that has lost its clock counts on from some earlier date. */
  Earliest = 1262304000,
  /** Beyond this, the tolerance would let a wrong minute through. */
  LongestWait = 330,
  /** Groups are read in batches, and stations miss the minute's edge. */
  Jitter = 5,
}

/** A Pico without its crystal keeps time only to one part in ten. */
const enum Drift {
  OnePartIn = 9,
}

/** @factory */
export function addRdsClock(): void {
  let lastTime = 0;
  let lastZone = 0;
  let lastHeardAt = 0;
  radio.on("ct", (value) => {
    // Such as 2020-08-19T20:46:00-07:00.
    const text = value as string;
    const zone =
      (text[19] === "-" ? -1 : 1) * (parseInt(text.substr(20), 10) + (text[23] === "3" ? 0.5 : 0));
    const time = Date.parse(text.substr(0, 19) + "Z") / 1000 - zone * 3600;
    const waited = time - lastTime;
    if (
      time > Seconds.Earliest &&
      zone === lastZone &&
      waited > 0 &&
      waited < Seconds.LongestWait &&
      Math.abs(getTime() - lastHeardAt - waited) < Seconds.Jitter + waited / Drift.OnePartIn
    ) {
      setTime(time);
      E.setTimeZone(zone);
    }
    lastTime = time;
    lastZone = zone;
    lastHeardAt = getTime();
  });
}
