/** The IDs of the timers that are running, by number. A closure for each would cost 24 variables. */
export type Timers = (number | undefined)[];

/**
 * Starts timer `which` over, or without `ms` stops it. Says whether it was running.
 *
 * Espruino reuses a timer's ID once it has fired, so clearing a stale one would stop another.
 */
export function restart(timers: Timers, which: number, ms?: number, then?: () => void): boolean {
  const running = timers[which];
  if (running) clearTimeout(running);
  timers[which] =
    ms === undefined
      ? 0
      : setTimeout(() => {
          timers[which] = 0;
          if (then) then();
        }, ms);
  return !!running;
}
