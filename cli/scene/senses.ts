/** What someone beside the radio would notice, from the chip and the pins rather than the firmware. */
import type { PinRole } from "../../boards/index.js";
import type { SimulatedRadio } from "../../sim/radio.js";

type Report = (event: string, value: unknown) => void;

export function isOn(radio: SimulatedRadio, role: PinRole): boolean {
  const pin = radio.pin(role);
  return Boolean(pin?.pwm) || pin?.drive === "high";
}

function heardVolume(radio: SimulatedRadio): number {
  const { power, frequency, muted, volume = 0 } = radio.chip.state;
  const plays = power === "up" && frequency > 0 && !muted && !isOn(radio, "amplifierMute");
  return plays ? volume : 0;
}

/** Reports `audio` at each change, from silence. */
export function watchAudio(radio: SimulatedRadio, report: Report): void {
  let heard = 0;
  const listen = (): void => {
    const volume = heardVolume(radio);
    if (volume !== heard) report("audio", (heard = volume));
  };
  // The chip announces a command before it carries it out.
  const listenNext = (): void => void radio.world.clock.after(0, listen);
  radio.chip.on("write", listenNext).on("tuned", listenNext).on("fault", listenNext);
  // A power cut shows here too, as the board lets go of its pins.
  for (const role of ["reset", "amplifierMute"] as const) radio.pin(role)?.on("output", listenNext);
}

/** Reports `pin` at each change, from off. */
export function watchPin(radio: SimulatedRadio, name: PinRole, report: Report): void {
  let on = false;
  radio.pin(name)?.on("output", () => {
    if (isOn(radio, name) !== on) report("pin", { name, on: (on = !on) });
  });
}
