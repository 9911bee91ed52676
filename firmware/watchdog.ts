// The board's watchdog is fed only while the driver's health checks go on.
import type { App } from "./app.js";

declare module "./app.js" {
  interface Radio {
    /** `false` stops the watchdog minding the radio, for work at the REPL that stops its timers. */
    watchdog(on?: boolean): void;
  }
}

/** Below STM32's most of 26 s, and above its slowest failing transfer. */
const enum Seconds {
  Timeout = 20,
}

const enum Ms {
  Feed = 3000,
}

export function addWatchdog(app: App): void {
  const core = app._radio.chip._core;
  // A running watchdog cannot be stopped, only left to the interpreter's idle loop to feed.
  const watchdog = (app._radio.watchdog = (on?: boolean) =>
    E.enableWatchdog(Seconds.Timeout, on === false));
  watchdog();
  // reset() ends the radio, as every upload does first.
  E.on("kill", () => watchdog(false));
  setInterval(() => {
    if (core._alive || !core._wantedMode) E.kickWatchdog();
    core._alive = false;
  }, Ms.Feed);
}
