// The weather-alert radio: what it offers at the REPL, and which alerts make a sound.
import { HAS_SAME } from "../../src/features.inline.js";
import type { Wb } from "../../src/modes/wb.js";
import type { ActiveAlert, Alert } from "../../src/same/types.js";
import { type App, ignore } from "../app.js";
import { CONFIG } from "../config.inline.js";
import { createAlarm } from "./alarm.js";
import { type PastAlert, readLog, record } from "./log.js";
import { addWatch } from "./watch.js";

declare module "../app.js" {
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

export function addWeather(app: App): void {
  const radio = app._radio;
  const alarm = createAlarm(app);
  const watch = addWatch(app, alarm);
  let wb: Wb | undefined;
  let isStarting = true;

  app._special.wb = (kHz) => {
    if (!wb) {
      // On the driver, so that `radio.removeAllListeners()` at the REPL cannot disarm the radio.
      wb = radio.driver as Wb;
      wb.on("alert", (alert) => {
        const { event, name, issued, damaged, severity } = alert;
        if (!HAS_SAME) alarm._start(name, true);
        else if (isWanted(alert)) alarm._start(name, severity === "warning", event === "EAN");
        // Without SAME, the tone is all that is ever heard of the weekly test.
        const isTest = !HAS_SAME || severity === "test";
        if (isTest) watch._untested = 0;
        record(radio, { event, name, issued, damaged }, isTest ? 0 : undefined);
      });
      if (HAS_SAME) wb.on("eom", alarm._wind);
    }
    const usual = (watch._usual = kHz || CONFIG.weather.channel);
    const tuned = usual ? wb.tune(usual) : watch._search();
    if (isStarting) radio.mute(true).catch(ignore);
    return tuned;
  };

  radio.on("ready", () => (isStarting = false));

  if (CONFIG.has.fm) {
    let wasOnWeather = false;
    radio.on("band", (name) => {
      if (wasOnWeather) {
        // Standby is the weather band's own.
        radio.mute(false).catch(ignore);
        alarm._stop();
      }
      wasOnWeather = name === "wb";
    });
  } else radio.scan = () => wb!.scan();

  radio.silence = alarm._stop;
  radio.listen = (on) => {
    const there = app._band[3] === "wb" || radio.band("wb");
    const muted = radio.mute(on === false);
    alarm._stop();
    return Promise.all([there, muted]).then(ignore);
  };
  radio.alerts = () => (HAS_SAME && wb ? wb.alerts() : []);
  radio.history = () => readLog().alerts;
  radio.trouble = () => alarm._trouble;
  radio.testAlarm = () => {
    alarm._start("Alarm Test", true);
    alarm._wind();
  };

  app._reporters.push((status) => {
    status.alerts = radio.alerts();
    status.alarm = alarm._name;
    status.trouble = alarm._trouble;
  });
}
