// All that the weather radio does to be noticed: the buzzer, the alarm output, the LED, the audio.
import { createTimer } from "../../src/modes/wb-timer.js";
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
  let isSiren = false;
  let isChirping = false;
  let isBuzzing = false;
  let isYoung = false;
  let isOver = false;

  function buzz(): void {
    isBuzzing = !isBuzzing && (isSiren || isChirping);
    if (CONFIG.pins.buzzer) {
      if (isBuzzing) analogWrite(CONFIG.pins.buzzer, 0.5, { freq: Hz.Buzzer });
      else digitalWrite(CONFIG.pins.buzzer, 0);
    }
    beat(isSiren ? Ms.Beep : !isChirping ? undefined : isBuzzing ? Ms.Chirp : Ms.BetweenChirps);
  }
  const beat = createTimer(buzz);

  /** Brings the pins into line with the state. */
  function show(): void {
    const led = (global as unknown as { LED1?: Pin }).LED1;
    if (led) digitalWrite(led, +!!(alarm._name || alarm._trouble));
    if (CONFIG.pins.alarm) digitalWrite(CONFIG.pins.alarm, +isSiren);
    isBuzzing = false;
    buzz();
  }

  /** The pins come first, because they work even when the chip does not. */
  function sound(name: string): void {
    radio.emit("alarm", (alarm._name = name));
    show();
    radio.driver.volume(name ? CONFIG.weather.alertVolume : app._volume).catch(ignore);
    radio.driver.mute(!name && !!app._muted).catch(ignore);
  }

  function end(): void {
    limit();
    isSiren = false;
    if (alarm._name) sound("");
  }
  const limit = createTimer(end);
  const shortest = createTimer(() => {
    isYoung = false;
    if (isOver) end();
  });

  const alarm: Alarm = {
    _name: "",
    _trouble: "",
    _start(name, isWarning, isNational) {
      // A lesser alert neither renames a warning nor, by its own limit, cuts one short.
      if (isSiren && !isWarning) name = alarm._name;
      else limit(isNational ? Ms.National : CONFIG.weather.alertSeconds * 1000);
      isSiren = isSiren || isWarning;
      isOver = false;
      isYoung = true;
      shortest(Ms.Shortest);
      sound(name);
    },
    _wind() {
      isOver = true;
      if (!isYoung) end();
    },
    _stop() {
      const wasHeard = isChirping || !!alarm._name;
      isChirping = false;
      end();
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
