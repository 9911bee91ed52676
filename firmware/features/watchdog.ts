// The board's watchdog is fed only while the driver's health checks go on.
import { takeSignOfLife } from "../../src/embedding.js";
import { chip, helpTexts, radio } from "../radio/radio.js";

declare module "../radio/types.js" {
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

/** A running watchdog cannot be stopped, only left to the interpreter's idle loop to feed. */
function watchdog(on?: boolean): void {
  E.enableWatchdog(Seconds.Timeout, on === false);
}

/** `alongside` shares its timer, since Espruino goes through every timer in every turn. */
export function addWatchdog(alongside: () => void): void {
  radio.watchdog = watchdog;
  watchdog();
  // reset() ends the radio, as every upload does first.
  E.on("kill", () => watchdog(false));
  setInterval(() => {
    if (takeSignOfLife(chip)) E.kickWatchdog();
    alongside();
  }, Ms.Feed);
  helpTexts.push("\n.watchdog(false)");
}
