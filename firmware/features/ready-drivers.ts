// For boards with variables to spare: attaches every band's driver in good time, so that a typed
// change of band need not. Together they take longer than a turn of the event loop should.
import { bands, driverOf } from "../radio/bands.js";
import { later } from "../radio/chores.js";
import { radio } from "../radio/radio.js";

export function addReadyDrivers(): void {
  radio.on("ready", () => bands.forEach((band) => later(() => driverOf(band._source))));
}
