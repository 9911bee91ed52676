// What SAME adds: which alerts sound, the end of a message, and warnings from before a restart.
import type { Alert, Kept, Wb } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { textCaptions } from "../../panel/captions.js";
import { radio } from "../../radio/radio.js";
import { alarm, windDownAlarm } from "./alarm.js";
import { alertHooks } from "./alerts.js";
import { weatherBand, weatherOptions } from "./band.js";
import { addCounties, countyList } from "./counties.js";
import { Field, TONE, unheeded } from "./unheeded.js";

/** The severities that make a sound are those up to `wakeFor` in this list. */
function alarmFor({ event, name, severity }: Alert, isSure?: boolean): string | false {
  const order = "warning emergency watch statement test";
  // Unless it is sure, it could be a warning that is not muted. radio.json cannot list TOR and EAN.
  if (isSure && CONFIG.weather.mute.indexOf(event) >= 0) return false;
  if (order.indexOf(severity) > order.indexOf(CONFIG.weather.wakeFor)) return false;
  const graver = radio.alerts().find((other) => other.name === alarm || other.name === name);
  return graver && (event || graver.severity === severity) ? graver.name : name;
}

/** Gravest first. */
function earlierWarnings(): Kept[] {
  return Object.keys(unheeded)
    .filter((event) => event !== TONE)
    .map((event): Kept => ({
      _name: unheeded[event][Field.Name],
      _severity: "warning",
      _minutes: unheeded[event][Field.Minutes],
      _rank: unheeded[event][Field.Rank],
      _key: event,
    }))
    .sort((a, b) => a._rank - b._rank);
}

export function addSame(): void {
  const source = weatherBand._source;
  source._makeOptions = () =>
    Object.assign(weatherOptions(), { counties: countyList(), _kept: earlierWarnings() });
  source._attached = (driver) => (driver as Wb).on("eom", windDownAlarm);
  alertHooks._alarmFor = alarmFor;
  addCounties();
  textCaptions.push(() => ({
    _left: radio
      .alerts()
      .slice(1)
      .map(({ name }) => name)
      .join(", "),
  }));
}
