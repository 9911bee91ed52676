// radio.doctor(): tests the wiring from the bus outwards, and says what to check.
import { diagnose, type Tuned } from "../../src/embedding.js";
import { CONFIG } from "../config.inline.js";
import { inOwnTurn } from "../radio/chores.js";
import { band } from "../radio/dial.js";
import { chip, helpTexts, radio } from "../radio/radio.js";

type Findings = { [check: string]: boolean };

declare module "../radio/types.js" {
  interface Radio {
    /** Prints each finding, and resolves with whether each check passed. */
    doctor(): Promise<Findings>;
  }
}

function examine(outcome: unknown): Findings {
  const findings: Findings = {};
  const report = (check: string, passed: unknown, seen: string, advice?: string): void => {
    findings[check] = !!passed;
    print((passed ? "ok   " : "FAIL ") + check + " " + seen + (passed ? "" : advice || ""));
  };
  const tuned = outcome as Tuned | undefined;
  const problem = outcome instanceof Error ? outcome.message : "";
  const {
    _identity: identity,
    _address: address,
    _clocked: clocked,
    _pulsing: pulsing,
  } = diagnose(chip);

  report("bus", identity, CONFIG.bus + " ", problem);
  if (!identity) return findings;
  if (address) report("address", true, "0x" + address.toString(16));
  const part = identity.part;
  report(
    "part",
    part.toLowerCase() === CONFIG.part,
    part + "-" + identity.revision,
    ": flash with the right --part",
  );
  if (problem || clocked) report("clock", !problem, problem);
  if (problem || !clocked) return findings;
  if (CONFIG.pins.int) report("interrupt", pulsing, "", "no pulse: check the GPO2/INT wire");
  if (tuned && "rssi" in tuned) {
    report("signal", tuned.valid, tuned.rssi + " dBuV", ": check the antenna and the station");
  }
  return findings;
}

export function addDoctor(): void {
  // A fresh tune uses the bus, the clock and the interrupt line, and resets a chip that has failed.
  radio.doctor = () =>
    radio
      .band(band.name)
      .catch((error: Error) => error)
      .then(inOwnTurn)
      .then(examine);
  helpTexts.push("\n.doctor()");
}
