// The weather-alert radio: what it offers at the REPL, and which alerts make a sound.
import type { ActiveAlert, Alert, Wb } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { bands } from "../../radio/bands.js";
import { band, command } from "../../radio/dial.js";
import { helpTexts, ignore, radio, reporters } from "../../radio/radio.js";
import { alarm, drivePins, silence, startAlarm, trouble, windDownAlarm } from "./alarm.js";
import { weatherBand } from "./band.js";
import { type PastAlert, readLog, record } from "./log.js";
import { addWeatherToPanel } from "./panel.js";
import { chooseChannel, noteTest, startWatch } from "./watch.js";

declare module "../../radio/types.js" {
  interface Radio {
    /** Ends an alarm, and the chirp of a trouble. Says whether there was either. */
    silence(): boolean;
    /** Goes to the weather band and opens the audio, or with `false` waits there muted. */
    listen(on?: boolean): Promise<unknown>;
    /** The alerts that have not expired, gravest first. */
    alerts(): ActiveAlert[];
    /** The last alerts, newest first. */
    history(): PastAlert[];
    /** Why the radio cannot protect, or "". */
    trouble(): string;
    /** Sounds as for a warning, for ten seconds. */
    testAlarm(): void;
  }
}

/** The severities that make a sound are those up to `wakeFor` in this list. */
function isWanted(alert: Alert): boolean {
  const order = "warning emergency watch statement test";
  // A damaged warning could be a tornado's, whatever its code reads. radio.json cannot list the
  // codes TOR and EAN.
  const isMuted =
    CONFIG.weather.mute.indexOf(alert.event) >= 0 &&
    !(alert.damaged && alert.severity === "warning");
  return !isMuted && order.indexOf(alert.severity) <= order.indexOf(CONFIG.weather.wakeFor);
}

const goToWeather = command(() => ({ _band: weatherBand }));

let isStarting = true;
let wasOnWeather = false;

function takeAlert(alert: Alert): void {
  const { event, name, issued, damaged, severity } = alert;
  // Without SAME, the tone is all that is ever heard: of a warning, and of the weekly test too.
  const isTest = !CONFIG.same || severity === "test";
  if (!CONFIG.same || isWanted(alert))
    startAlarm(name, !CONFIG.same || severity === "warning", CONFIG.same && event === "EAN");
  if (isTest) noteTest();
  record({ event, name, issued, damaged }, isTest ? 0 : undefined);
}

export function addWeather(): void {
  // On the driver, so that `radio.removeAllListeners()` at the REPL cannot disarm the radio.
  weatherBand._source._attached = (driver) => {
    (driver as Wb).on("alert", takeAlert);
    if (CONFIG.same) (driver as Wb).on("eom", windDownAlarm);
  };
  weatherBand._tune = (kHz) => {
    const tuned = chooseChannel(kHz);
    if (isStarting) radio.mute(true).catch(ignore);
    return tuned;
  };
  radio.on("ready", () => (isStarting = false));
  radio.on("band", (name) => {
    if (wasOnWeather) {
      // Standby is the weather band's own.
      radio.mute(false).catch(ignore);
      silence();
    }
    wasOnWeather = name === "wb";
  });

  radio.silence = silence;
  radio.listen = (on) => {
    const there = band !== weatherBand && goToWeather();
    const muting = radio.mute(on === false);
    silence();
    if (!there) return muting;
    // It is replayed as the chip powers up in this band.
    muting.catch(ignore);
    return there.then(ignore);
  };
  radio.alerts = () =>
    CONFIG.same && weatherBand._source._driver ? (weatherBand._source._driver as Wb).alerts() : [];
  radio.history = () => readLog().alerts;
  radio.trouble = () => trouble;
  radio.testAlarm = () => {
    startAlarm("Alarm Test", true);
    windDownAlarm();
  };

  reporters.push((status) => {
    status.alerts = radio.alerts();
    status.alarm = alarm;
    status.trouble = trouble;
  });
  helpTexts.push("\n.listen(on) .silence() .alerts() .history() .trouble() .testAlarm()");
  bands.push(weatherBand);
  addWeatherToPanel();
  drivePins();
  startWatch();
}
