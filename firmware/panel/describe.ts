// What the screen should show, as four rows of text. It is all read afresh, so nothing goes stale.
import { HAS_RDS, HAS_SAME, HAS_SHORT_WAVE } from "../../src/features.inline.js";
import type { RdsReceiver } from "../../src/modes/fm-rds.js";
import type { App } from "../app.js";
import { CONFIG } from "../config.inline.js";
import { Bar, Line, type Row } from "./row.js";
import { describeTransmitter } from "./transmitter.js";

declare module "../app.js" {
  interface App {
    /** A scan's percentage. */
    _progress?: number;
    /** What the weather radio is sounding for. */
    _alarmName?: string;
  }
}

const enum KHz {
  ShortWaveTop = 30000,
  FmTop = 108000,
}

/** A board's clock starts from 1970. */
const enum Seconds {
  Year2010 = 1262304000,
}

function localTime(): string {
  const now = new Date();
  return ("0" + now.getHours()).slice(-2) + ":" + ("0" + now.getMinutes()).slice(-2);
}

export function describe(app: App, line: Line): Row {
  const { _radio: radio, _frequency: kHz, _menu: menu, _item: item, _signal: signal } = app;
  if (line === Line.Frequency) {
    return kHz > KHz.ShortWaveTop
      ? [(kHz / 1000).toFixed(CONFIG.has.wb && kHz > KHz.FmTop ? 3 : kHz % 100 ? 2 : 1), "MHz"]
      : [
          CONFIG.has.ssb && app._band[2] < 1
            ? kHz.toFixed(Math.round(kHz * 100) % 10 ? 2 : 1)
            : "" + kHz,
          "kHz",
        ];
  }

  const band = app._band[3];
  const transmits = CONFIG.has.tx && (!CONFIG.has.fm || band === "tx");
  // Until the tune is over there is no signal, and the decoder still has the last station.
  const decoder = CONFIG.has.fm && HAS_RDS && signal && (radio.driver as RdsReceiver).rds;
  const rds = decoder ? decoder.values : {};
  if (line === Line.Status) {
    if (transmits) return describeTransmitter(app, line);
    // Until the board's clock is set, and always on small boards, this is the station's last word.
    const time =
      !CONFIG.small && getTime() > Seconds.Year2010 ? localTime() : rds.ct && rds.ct.substr(11, 5);
    return [
      // The short-wave bands are named in metres.
      (HAS_SHORT_WAVE && band < "a" ? "SW " + band : band.toUpperCase()) +
        (app._muted && !(CONFIG.has.wb && app._alarmName)
          ? CONFIG.has.wb && band === "wb"
            ? " Standby"
            : " Muted"
          : CONFIG.has.fm && signal && signal.stereo
            ? " Stereo"
            : ""),
      (signal ? signal.rssi + "dB" : "") + (time ? " " + time : ""),
      signal ? signal.rssi * 2 : Bar.Empty,
    ];
  }

  const fault = radio.chip._core._fault;
  const alerts = CONFIG.has.wb && HAS_SAME ? radio.alerts() : [];
  const alarm = CONFIG.has.wb && (app._alarmName || (HAS_SAME && alerts[0] && alerts[0].name));
  const trouble = CONFIG.has.wb && radio.trouble();
  if (line === Line.Name) {
    const preset = app._preset;
    const ps = (rds.ps || "").trim();
    const urgent = (menu && menu[0]) || alarm || (fault && "Fault") || (trouble && "Check radio");
    if (urgent) return [urgent, "", Bar.Inverted];
    if (transmits) return describeTransmitter(app, line);
    return CONFIG.has.fm && preset && preset.frequency === kHz
      ? [preset.name || ps, "P" + app._presetNumber]
      : [ps];
  }

  if (CONFIG.has.fm && radio.driver._tuner._away) {
    return CONFIG.small ? ["Searching"] : ["Searching", "", app._progress! * 1.28];
  }
  if (transmits && !menu && !app._note && !fault && item !== "Band") {
    return describeTransmitter(app, line);
  }
  if (CONFIG.has.audio && item === "Volume" && !app._note)
    return [item, "" + app._volume, app._volume * 2];
  return [
    (menu && menu.slice(1, 4).join(" ")) ||
      app._note ||
      (item && "< " + item + " >") ||
      (fault && fault.message) ||
      trouble ||
      (CONFIG.has.wb &&
        HAS_SAME &&
        alerts
          .map(({ name, minutes }) => (name === alarm ? "" : name + ": ") + minutes + " min left")
          .join(", ")) ||
      (CONFIG.has.wb && band === "wb" && !alarm && "Listening for alerts") ||
      rds.rt ||
      "",
  ];
}
