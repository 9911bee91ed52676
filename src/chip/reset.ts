// The reset line, whose rise also selects the bus: AN332 section 6.
import type { Bus } from "../bus/bus.js";
import type { ChipOptions } from "./types.js";

const enum Seconds {
  /** Around the rise of RST. Too short to be worth a timer. */
  Reset = 0.001,
}

function pause(): void {
  const end = getTime() + Seconds.Reset;
  while (getTime() < end);
}

/** No watch may be on INT, since on ESP32 that would pull it up. */
export function holdInReset(bus: Bus, { reset, int, amplifierMute }: ChipOptions): void {
  if (amplifierMute) digitalWrite(amplifierMute, 1);
  digitalWrite(reset, 0);
  if (int) {
    pinMode(int, "output");
    digitalWrite(int, bus._selectLevel);
  }
  if (bus._select) bus._select();
}

/** Says whether a chip answers. */
export function leaveReset(bus: Bus, { reset, int }: ChipOptions): boolean {
  pause();
  digitalWrite(reset, 1);
  if (int) pinMode(int, "input_pullup");
  pause();
  return bus._probe();
}
