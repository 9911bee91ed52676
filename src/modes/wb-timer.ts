/**
 * Starts over with `ms` to run, or stops if that is left out. Either way, says whether it was
 * running.
 */
export type Timer = (ms?: number) => boolean;

/** Espruino reuses a timer's ID once it has fired, so clearing a stale one would stop another. */
export function createTimer(callback?: () => void): Timer {
  let id = 0;
  return (ms) => {
    const wasRunning = id > 0;
    if (wasRunning) clearTimeout(id);
    id =
      ms === undefined
        ? 0
        : setTimeout(() => {
            id = 0;
            if (callback) callback();
          }, ms);
    return wasRunning;
  };
}
