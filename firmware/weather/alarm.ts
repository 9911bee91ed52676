// All that the weather radio does to be noticed: the buzzer, the alarm output, the LED, the audio.
import { restart, type Timers } from "../../src/modes/wb-timer.js";
import { type App, ignore } from "../app.js";
import { CONFIG } from "../config.inline.js";

const enum Ms {
  /** A message without a voice ends seconds after its header, too soon to wake anyone. */
  Shortest = 10000,
  /** The national emergency has no time limit on the air (47 CFR 11.33). */
  National = 3600000,
  Beep = 500,
  Chirp = 100,
  BetweenChirps = 30000,
}

/** Near the resonance of common piezo discs. */
const enum Hz {
  Buzzer = 3000,
}

const enum Timer {
  Beat,
  Limit,
  Shortest,
}

export interface Alarm {
  /** What is sounding, or "". */
  _name: string;
  /** Why the radio cannot protect, or "". */
  _trouble: string;
  /** Opens the audio; a warning also sounds the buzzer and drives the alarm output. */
  _start(name: string, isWarning: boolean, isNational?: boolean): void;
  /** The message is over: stops as soon as the alarm has lasted long enough. */
  _wind(): void;
  /** Stops the alarm and the chirp. Says whether there was either. */
  _stop(): boolean;
  /** Shows and chirps a trouble, or with "" ends it. */
  _warn(trouble: string): void;
}

export function createAlarm(app: App): Alarm {
  const radio = app._radio;
  const timers: Timers = [];
  let isSiren = false;
  let isChirping = false;
  let isOver = false;

  /** Brings the pins into line with the state, and keeps the buzzer beating. */
  function show(isPause?: boolean): void {
    const led = (global as unknown as { LED1?: Pin }).LED1;
    const isBeating = isSiren || isChirping;
    if (led) digitalWrite(led, +!!(alarm._name || alarm._trouble));
    if (CONFIG.pins.alarm) digitalWrite(CONFIG.pins.alarm, +isSiren);
    if (CONFIG.pins.buzzer) {
      if (isBeating && !isPause) analogWrite(CONFIG.pins.buzzer, 0.5, { freq: Hz.Buzzer });
      else digitalWrite(CONFIG.pins.buzzer, 0);
    }
    const ms = isSiren ? Ms.Beep : isPause ? Ms.BetweenChirps : Ms.Chirp;
    restart(timers, Timer.Beat, isBeating ? ms : undefined, () => show(!isPause));
  }

  /** Without a name, ends the alarm. The pins come first: they work even when the chip does not. */
  function sound(name?: string): void {
    if (!name) {
      restart(timers, Timer.Limit);
      isSiren = false;
      if (!alarm._name) return;
    }
    radio.emit("alarm", (alarm._name = name || ""));
    show();
    radio.driver.volume(name ? CONFIG.weather.alertVolume : app._volume).catch(ignore);
    radio.driver.mute(!name && !!app._muted).catch(ignore);
  }

  const alarm: Alarm = {
    _name: "",
    _trouble: "",
    _start(name, isWarning, isNational) {
      const limit = isNational ? Ms.National : CONFIG.weather.alertSeconds * 1000;
      // A lesser alert neither renames a warning nor, by its own limit, cuts one short.
      if (isSiren && !isWarning) name = alarm._name;
      else restart(timers, Timer.Limit, limit, sound);
      isSiren = isSiren || isWarning;
      isOver = false;
      restart(timers, Timer.Shortest, Ms.Shortest, () => isOver && sound());
      sound(name);
    },
    _wind() {
      isOver = true;
      if (!timers[Timer.Shortest]) sound();
    },
    _stop() {
      const wasHeard = isChirping || !!alarm._name;
      isChirping = false;
      sound();
      show();
      return wasHeard;
    },
    _warn(trouble) {
      if (trouble === alarm._trouble) return;
      isChirping = !!trouble;
      radio.emit("trouble", (alarm._trouble = trouble));
      show();
    },
  };
  show();
  return alarm;
}
