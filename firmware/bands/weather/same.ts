// What SAME adds: which alerts sound, the end of a message, and warnings from before a restart.
import {
  type ActiveAlert,
  type Alert,
  type Kept,
  listenFor,
  type Wb,
} from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { textCaptions } from "../../panel/captions.js";
import { later, Place } from "../../radio/chores.js";
import { radio } from "../../radio/radio.js";
import { alarm, startAlarm, windDownAlarm } from "./alarm.js";
import { weatherBand } from "./band.js";
import { addCounties, countyList } from "./counties.js";
import { noteAlert } from "./log.js";
import { Field, heed, noteWarning, saveUnheeded, unheeded } from "./unheeded.js";

const enum Ms {
  /** The national emergency has no time limit on the air (47 CFR 11.33). */
  National = 3600000,
}

/** Its severity must be `wakeFor` or graver. radio.json cannot mute TOR and EAN. */
function isWanted({ event, severity }: Alert, isSure?: boolean): boolean {
  const order = "warning emergency watch statement test";
  // Unless it is sure, it could be a warning that is not muted.
  const isMuted = isSure && CONFIG.weather.mute.indexOf(event) >= 0;
  return !isMuted && order.indexOf(severity) <= order.indexOf(CONFIG.weather.wakeFor);
}

/** A bare tone has no entry among the active alerts. */
function takeAlert(alert: Alert, kept?: Kept, isSure?: boolean): void {
  const name = alert.name;
  const isWarning = alert.severity === "warning";
  if (isWanted(alert, isSure)) {
    // A graver warning that is sounding keeps the alarm's name and its time.
    const graver =
      radio
        .alerts()
        .find(
          (other) => other.severity === "warning" && (other.name === alarm || other.name === name),
        ) || alert;
    startAlarm(graver.name, isWarning, graver.event === "EAN" && Ms.National);
    if (isWarning) noteWarning(name, kept && [alert.event, kept._minutes, kept._rank]);
  }
  // Any alert for the county shows that all works, but a bare tone does not.
  later(noteAlert, Place.Last, alert, !!kept);
}

function forget({ name }: ActiveAlert): void {
  if (!unheeded.warnings[name] || radio.alerts().some((other) => other.name === name)) return;
  delete unheeded.warnings[name];
  if (Object.keys(unheeded.warnings)[0]) saveUnheeded();
  else heed();
}

/** Gravest first. */
function earlierWarnings(): Kept[] {
  const byRank: Kept[] = [];
  for (const name in unheeded.warnings) {
    const details = unheeded.warnings[name];
    if (details[Field.Event]) {
      byRank[details[Field.Rank]] = {
        _name: name,
        _severity: "warning",
        _minutes: Math.min(details[Field.Minutes], unheeded.minutes),
        _rank: details[Field.Rank],
        _key: details[Field.Event],
      };
    }
  }
  return byRank.filter((kept) => kept._minutes);
}

export function addSame(): void {
  weatherBand._source._makeOptions = () => ({
    patch: CONFIG.patches.wb,
    _kept: earlierWarnings(),
    _raised: (alert: Alert, kept?: Kept, isSure?: boolean) =>
      later(takeAlert, Place.First, alert, kept, isSure),
  });
  // On the driver, so that `radio.removeAllListeners()` at the REPL cannot disarm the radio.
  weatherBand._source._attached = (driver) => {
    // Not as an option, whose check would run too deep.
    const counties = countyList();
    listenFor(driver as Wb, counties);
    radio.alerts = (driver as Wb).alerts;
    (driver as Wb).on("eom", windDownAlarm);
    (driver as Wb).on("expired", forget);
  };
  addCounties();
  textCaptions.push(() => ({
    _left: radio
      .alerts()
      .slice(1)
      .map(({ name }) => name)
      .join(", "),
  }));
}
