// The weather band as one of a radio's bands. Such parts have no SAME, and hear only the tone: of a
// warning, and of the weekly test too.
import type { Alert, Wb } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { later, Place } from "../../radio/chores.js";
import { band, command } from "../../radio/dial.js";
import { ignore, radio } from "../../radio/radio.js";
import { silence, startAlarm } from "./alarm.js";
import { weatherBand } from "./band.js";
import { noteAlert } from "./log.js";
import { checksLeft, noteWarning } from "./unheeded.js";

const goToWeather = command(() => ({ _band: weatherBand }));

let wasOnWeather = false;

function takeTone(alert: Alert): void {
  startAlarm(alert.name, true);
  noteWarning(alert.name);
  later(noteAlert, Place.Last, alert, true);
}

export function addWeatherAmongBands(): void {
  weatherBand._resumes = !!checksLeft;
  weatherBand._source._makeOptions = () => ({ patch: CONFIG.patches.wb });
  // On the driver, so that `radio.removeAllListeners()` at the REPL cannot disarm the radio.
  weatherBand._source._attached = (driver) => (driver as Wb).on("alert", takeTone);
  radio.on("band", (name) => {
    if (wasOnWeather) {
      // Standby is the weather band's own.
      radio.mute(false).catch(ignore);
      silence();
    }
    wasOnWeather = name === "wb";
  });
  radio.alerts = () => [];
  radio.listen = (on) => {
    const there = band !== weatherBand && goToWeather();
    const muting = radio.mute(on === false);
    silence();
    // It is replayed as the chip powers up in this band.
    if (there) muting.catch(ignore);
    return there || muting;
  };
}
