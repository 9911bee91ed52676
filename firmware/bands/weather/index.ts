// The weather-alert radio: what it offers at the REPL, and its regular checks.
//
// Time is counted in checks, so setting the board's clock changes nothing.
import type { ActiveAlert } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { bands } from "../../radio/bands.js";
import { later } from "../../radio/chores.js";
import { band } from "../../radio/dial.js";
import { helpTexts, radio, reporters } from "../../radio/radio.js";
import { storeHooks } from "../../radio/store.js";
import { alarm, drivePins, remind, silence, startAlarm, trouble, windDownAlarm } from "./alarm.js";
import { weatherBand } from "./band.js";
import { goHome, noteArrival, noteStarted } from "./channel.js";
import { addHeadline, headline } from "./headline.js";
import { type PastAlert, readLog } from "./log.js";
import { addWeatherToPanel } from "./panel.js";
import { ageUnheeded, Checks, checksLeft, TONE, UNHEEDED_RECORD } from "./unheeded.js";
import { checkSignal } from "./watch.js";

declare module "../../radio/types.js" {
  interface Radio {
    /** Ends an alarm, its reminders, and the chirp of a trouble. Says whether there was any. */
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

const enum Ms {
  Check = 10000,
}

/** Of free Storage. */
const enum Bytes {
  /** Kept through a storm for the unheeded warnings alone. */
  ForWarnings = 3000,
}

let checksSinceAlarm = 0;

function check(): void {
  ageUnheeded();
  if (alarm) checksSinceAlarm = 0;
  else if (CONFIG.weather.remind && !(++checksSinceAlarm % Checks.InMinute) && checksLeft)
    later(remind);
  later(checkSignal);
}

function resume(): void {
  noteStarted();
  if (checksLeft && !alarm) startAlarm(headline() || TONE, true);
}

export function addWeather(): void {
  weatherBand._tune = goHome;
  radio.on("tuned", () => band === weatherBand && noteArrival());
  radio.on("ready", resume);

  radio.silence = silence;
  radio.history = () => readLog().alerts;
  radio.trouble = () => trouble;
  radio.testAlarm = () => {
    startAlarm("Alarm Test", true);
    windDownAlarm();
  };
  reporters.push((status) => {
    status.alerts = radio.alerts();
    status.alarm = alarm;
    status.reminding = CONFIG.weather.remind && !!checksLeft;
    status.trouble = trouble;
  });
  helpTexts.push("\n.listen(on) .silence() .alerts() .history() .trouble() .testAlarm()");

  // Power is least reliable in a storm, and a cut during a compaction can destroy the firmware.
  storeHooks._reserve = (record) =>
    (alarm || checksLeft || (CONFIG.same && radio.alerts()[0])) &&
    (record === UNHEEDED_RECORD ? 1 : Bytes.ForWarnings);

  bands.push(weatherBand);
  addWeatherToPanel();
  addHeadline();
  drivePins();
  setInterval(later, Ms.Check, check);
}
