// The functions of `radio` that choose what to hear. The knob and the REPL both call them.
import { checkRange, failure } from "../src/errors.js";
import type { SeekingReceiver } from "../src/modes/seek.js";
import { type App, attempt, type Band, ignore, type Status } from "./app.js";
import { createDrivers, findBand } from "./bands.js";
import { CONFIG } from "./config.inline.js";
import { parseFrequency } from "./frequency.js";
import { isSideband } from "./ssb.js";

/** The short-wave bands, named in metres, share one memory. */
function memoryOf(band: Band): string {
  return parseInt(band[3], 10) ? "sw" : band[3];
}

export function addRadio(app: App): void {
  const radio = app._radio;
  const settings = app._settings;
  const driverOf = createDrivers(radio);

  function remember(): void {
    settings.bands[(settings.band = memoryOf(app._band))] = [app._frequency, app._volume];
    app._save();
  }

  function go(band: Band, chosen?: number): Promise<unknown> {
    const name = band[3];
    if (CONFIG.has.tx && (!CONFIG.has.fm || name === "tx")) return app._special.tx(chosen);
    const driver = driverOf(name);
    const [last, volume] = settings.bands[memoryOf(band)] || [0, app._volume];
    const kHz = chosen || (last >= band[0] && last <= band[1] ? last : band[0]);
    const special = app._special[name];
    const arriving = driver !== radio.driver || volume !== app._volume;
    // A refused tune must leave the radio as it was.
    driver._tuner._check(kHz, {});
    if (CONFIG.has.tx && app._onAir) radio.transmit({ onAir: false }).catch(ignore);
    if (!app._band || app._band[3] !== name) radio.emit("band", name);
    radio.driver = driver;
    app._band = band;
    app._frequency = kHz;
    app._volume = volume;
    app._signal = undefined;
    const tuned = special ? special(chosen) : driver.tune(kHz);
    // After the tune in the queue, but in time for a power-up's replay.
    if (CONFIG.has.audio && arriving) driver.volume(volume).catch(ignore);
    return tuned;
  }

  function seeker(): SeekingReceiver {
    const driver = radio.driver as SeekingReceiver;
    if (!driver.seek) throw failure("UNSUPPORTED", "No seek or scan in band " + app._band[3]);
    return driver;
  }

  radio.tune = (frequency) =>
    attempt(() => {
      const kHz = parseFrequency(frequency);
      if (CONFIG.has.ssb && app._band && isSideband(app._band[3]) && kHz <= app._band[1]) {
        return go(app._band, kHz);
      }
      return go(findBand(kHz), kHz);
    });

  radio.band = (name) => attempt(() => go(findBand(("" + name).toLowerCase())));

  radio.step = (channels) =>
    attempt(() => {
      checkRange("channels", channels, -9999, 9999);
      // Short wave is one long band to the knob.
      const [bottom, top, step] = findBand(memoryOf(app._band));
      const count = Math.floor((top - bottom) / step) + 1;
      const from = (E.clip(app._frequency, bottom, top) - bottom) / step;
      const to = (channels > 0 ? Math.floor(from) : Math.ceil(from)) + channels;
      const kHz = bottom + step * (((to % count) + count) % count);
      if (!CONFIG.has.tx || app._band[3] !== "tx") return radio.tune(kHz);
      // A carrier must not sweep the band: only the dial moves, until radio.transmit() confirms it.
      radio.emit("dial", (app._frequency = kHz));
      return Promise.resolve(kHz);
    });

  if (CONFIG.has.fm) {
    radio.seek = (up) => attempt(() => seeker().seek(up));
    radio.scan = (options) => attempt(() => seeker().scan(options));
    radio.cancel = () => attempt(() => seeker().cancel());
  }

  radio.volume = (level) =>
    attempt(() => {
      checkRange("volume", level, 0, 63);
      if (CONFIG.has.tx && app._band[3] === "tx")
        throw failure("UNSUPPORTED", "No volume in band tx");
      radio.emit("volume", (app._volume = level));
      remember();
      return radio.driver.volume(level);
    });

  radio.mute = (on) => {
    const mute = on === undefined || !!on;
    if (CONFIG.has.tx && app._band[3] === "tx") return radio.transmit({ mute }) as Promise<void>;
    radio.emit("mute", (app._muted = mute));
    return radio.driver.mute(mute);
  };

  radio.status = () => {
    const fault = radio.chip._core._fault;
    const signal = app._signal;
    const status: Status = {
      band: app._band[3],
      frequency: app._frequency,
      volume: app._volume,
      muted: !!app._muted,
    };
    if (signal) {
      status.rssi = signal.rssi;
      status.snr = signal.snr;
    }
    if (fault) status.fault = fault.message;
    app._reporters.forEach((report) => report(status));
    return status;
  };

  radio.on("tuned", (tuned) => {
    // A newer request may be on its way; this one is then not where the radio stays.
    if (tuned.frequency !== radio.driver._tuner._frequency) return;
    app._frequency = tuned.frequency;
    if (!CONFIG.has.tx || "rssi" in tuned) app._signal = tuned;
    remember();
  });
}

/** Goes to the stored station, else the configured one, else the first that a seek finds. */
export function start(app: App): Promise<unknown> {
  const radio = app._radio;
  const stored = app._settings.band;
  const fresh = (): Promise<unknown> => {
    if (CONFIG.frequency) return radio.tune(CONFIG.frequency);
    if (!CONFIG.has.fm || CONFIG.weather.channel) return radio.band(CONFIG.has.wb ? "wb" : "tx");
    return radio
      .band("fm")
      .then((tuned): unknown => (tuned as { valid: boolean }).valid || radio.seek());
  };
  if (CONFIG.has.tx && (!CONFIG.has.fm || app._onAir)) return radio.band("tx");
  if (!stored) return fresh();
  // The settings may come from another part's firmware, with a band that this one lacks.
  const resumed = radio.band(stored);
  if (app._band) return resumed;
  resumed.catch(ignore);
  return fresh();
}
