// Shows the board's own time, once RDS or setTime() has set it.
import { clocks } from "../panel/captions.js";

/** A board's clock starts from 1970 or from 2000. */
const enum Seconds {
  Year2010 = 1262304000,
}

export function addBoardClock(): void {
  clocks.unshift(() => {
    const now = getTime() > Seconds.Year2010 && new Date();
    return now && ("0" + now.getHours()).slice(-2) + ":" + ("0" + now.getMinutes()).slice(-2);
  });
}
