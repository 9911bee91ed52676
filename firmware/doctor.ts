// radio.doctor(): tests the wiring from the bus outwards, and says what to check.
import type { Tuned } from "../src/modes/receiver.js";
import type { App } from "./app.js";
import { CONFIG } from "./config.inline.js";

export function doctor(app: App): Promise<{ [check: string]: boolean }> {
  const chip = app._radio.chip;
  const core = chip._core;
  const findings: { [check: string]: boolean } = {};

  function report(check: string, passed: unknown, seen: string, advice?: string): void {
    findings[check] = !!passed;
    print((passed ? "ok   " : "FAIL ") + check + " " + seen + (passed ? "" : advice || ""));
  }

  // A fresh tune uses the bus, the clock and the interrupt line, and resets a chip that has failed.
  return app._radio
    .band(app._band[3])
    .catch((error: Error) => error)
    .then((outcome) => {
      const tuned = outcome as Tuned | undefined;
      const problem = outcome instanceof Error ? outcome.message : "";
      const identity = core._identity;
      const answers = identity && core._answering;
      report("bus", answers, CONFIG.bus + " ", problem);
      if (!answers) return findings;
      if (CONFIG.bus === "i2c") report("address", true, "0x" + core._bus._address!.toString(16));
      const part = identity.part;
      const expected = part.toLowerCase() === CONFIG.part;
      report("part", expected, part + "-" + identity.revision, ": flash with the right --part");
      if (problem || core._clocked) report("clock", !problem, problem);
      if (problem || !core._clocked) return findings;
      if (CONFIG.pins.int)
        report("interrupt", core._pulsing, "", "no pulse: check the GPO2/INT wire");
      if (tuned && "rssi" in tuned) {
        report("signal", tuned.valid, tuned.rssi + " dBuV", ": check the antenna and the station");
      }
      return findings;
    });
}
