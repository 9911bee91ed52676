// A timer that can be started over.
//
// Espruino reuses a timer's ID once it has fired, so clearing a stale one would stop another.

/** Begin with `{}`. */
export interface Timer {
  /** Set while it runs. */
  _id?: number;
}

/** @busy */
function expire(timer: Timer, then?: () => void): void {
  timer._id = 0;
  if (then) then();
}

/** Starts the timer over, or without `ms` stops it. Says whether it was running. */
export function restart(timer: Timer, ms?: number, then?: () => void): boolean {
  const running = timer._id;
  if (running) clearTimeout(running);
  timer._id = ms === undefined ? 0 : setTimeout(expire, ms, timer, then);
  return !!running;
}
